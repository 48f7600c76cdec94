import { getDatamodel, type PrismaTypes } from "@dripline/db";
import SchemaBuilder from "@pothos/core";
import ComplexityPlugin from "@pothos/plugin-complexity";
import PrismaPlugin from "@pothos/plugin-prisma";
import ScopeAuthPlugin from "@pothos/plugin-scope-auth";
import { DateTimeISOResolver, JSONObjectResolver } from "graphql-scalars";
import { createGraphQLError } from "graphql-yoga";
import { accessError, type Context } from "./context.ts";

export const QUERY_LIMITS = { depth: 12, complexity: 100_000, breadth: 500 };

export interface SchemaTypes {
  Context: Context;
  PrismaTypes: PrismaTypes;
  DefaultFieldNullability: false;
  AuthScopes: { member: boolean; operator: boolean };
  Scalars: {
    ID: { Input: string; Output: string };
    DateTime: { Input: Date; Output: Date };
    JSONObject: { Input: Record<string, unknown>; Output: unknown };
  };
}

export type BuilderTypes = PothosSchemaTypes.ExtendDefaultTypes<SchemaTypes>;

export const builder = new SchemaBuilder<SchemaTypes>({
  plugins: [ScopeAuthPlugin, ComplexityPlugin, PrismaPlugin],
  defaultFieldNullability: false,
  prisma: { client: (context) => context.services.db, dmmf: getDatamodel() },
  scopeAuth: {
    authScopes: ({ actor }) => ({ member: actor !== null, operator: actor?.isOperator ?? false }),
    unauthorizedError: (_parent, context) => accessError(context),
  },
  complexity: {
    defaultListMultiplier: 5,
    limit: QUERY_LIMITS,
    complexityError: (kind) =>
      createGraphQLError(
        `This query is past the limit on ${kind.toLowerCase()}. Ask for less at once.`,
        {
          extensions: { code: "QUERY_TOO_LARGE" },
        },
      ),
  },
});

// Scopes on the root types close every field that does not opt out.
builder.queryType({ description: "Reads the caller's workspace.", authScopes: { member: true } });
builder.mutationType({
  description: "Changes the caller's workspace. Bad input gives `userErrors` and changes nothing.",
  authScopes: { member: true },
});

builder.addScalarType("JSONObject", JSONObjectResolver, { description: "A JSON object." });

builder.scalarType("DateTime", {
  description: "A moment in RFC 3339 form, such as `2027-01-04T09:00:00Z`.",
  serialize: (moment) => moment.toISOString(),
  parseValue: (value) => DateTimeISOResolver.parseValue(value),
});
