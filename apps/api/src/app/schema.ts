import { printSchema, type GraphQLSchema } from "graphql";
import "../areas/audience/index.ts";
import "../areas/content/index.ts";
import "../areas/delivery/index.ts";
import "../areas/integrations/index.ts";
import "../areas/mailings/index.ts";
import "../areas/operations/index.ts";
import "../areas/readers/index.ts";
import "../areas/transfer/index.ts";
import { builder } from "../platform/graphql/builder.ts";

export const schema: GraphQLSchema = builder.toSchema();

export function printedSchema(): string {
  return `${printSchema(schema)}\n`;
}
