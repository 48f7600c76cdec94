import "../features/accounts/graphql.ts";
import "../features/content/graphql.ts";
import "../features/delivery/mailbox-graphql.ts";
import "../features/delivery/message-graphql.ts";
import "../features/lists/graphql.ts";
import "../features/sequences/graphql/follow-up-mutations.ts";
import "../features/signup/graphql.ts";
import "../features/subscribers/mutations-graphql.ts";
import "../features/subscribers/queries-graphql.ts";
import "../features/suppressions/suppression-graphql.ts";
import { printSchema, type GraphQLSchema } from "graphql";
import { builder } from "../platform/graphql/builder.ts";

export const schema: GraphQLSchema = builder.toSchema();

export function printedSchema(): string {
  return `${printSchema(schema)}\n`;
}
