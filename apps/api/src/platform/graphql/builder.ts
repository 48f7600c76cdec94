import { getDatamodel, type PrismaTypes } from "@dripline/db";
import SchemaBuilder from "@pothos/core";
import ComplexityPlugin from "@pothos/plugin-complexity";
import PrismaPlugin from "@pothos/plugin-prisma";
import ScopeAuthPlugin from "@pothos/plugin-scope-auth";
import { GraphQLError } from "graphql";
import { DateTimeISOResolver, JSONObjectResolver } from "graphql-scalars";
import { createGraphQLError } from "graphql-yoga";
import { typedMoment } from "../input/typed-values.ts";
import { scopesOf, type Scopes } from "../security/permissions.ts";
import { accessError, type Context } from "./context.ts";
import { DefaultScopesPlugin } from "./default-scopes.ts";

const QUERY_LIMITS = { depth: 12, complexity: 100_000, breadth: 500 };

export interface SchemaTypes {
  Context: Context;
  PrismaTypes: PrismaTypes;
  DefaultFieldNullability: false;
  AuthScopes: Scopes;
  Scalars: {
    ID: { Input: string; Output: string };
    DateTime: { Input: Date; Output: Date };
    JSONObject: { Input: Record<string, unknown>; Output: unknown };
  };
}

export type BuilderTypes = PothosSchemaTypes.ExtendDefaultTypes<SchemaTypes>;

export const builder = new SchemaBuilder<SchemaTypes>({
  plugins: [ScopeAuthPlugin, DefaultScopesPlugin, ComplexityPlugin, PrismaPlugin],
  defaultFieldNullability: false,
  prisma: { client: (context) => context.services.db, dmmf: getDatamodel() },
  scopeAuth: {
    authScopes: ({ actor }) => scopesOf(actor),
    authorizeOnSubscribe: true,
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

builder.queryType({ description: "Reads the caller's workspace." });
builder.mutationType({
  description: "Changes the caller's workspace. Bad input gives `userErrors` and changes nothing.",
});

builder.subscriptionType({
  description: "Follows the caller's workspace, over server-sent events.",
});

builder.addScalarType("JSONObject", JSONObjectResolver, { description: "A JSON object." });

builder.scalarType("DateTime", {
  description: "A moment in RFC 3339 form, such as `2027-01-04T09:00:00Z`.",
  serialize: (moment) => moment.toISOString(),
  parseValue(value) {
    try {
      return DateTimeISOResolver.parseValue(value);
    } catch {
      const { data, error } = typedMoment.safeParse(value);
      if (error) throw new GraphQLError(error.issues.map(({ message }) => message).join(" "));
      return data;
    }
  },
});
