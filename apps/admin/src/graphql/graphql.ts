import { initGraphQLTada } from "gql.tada";
import type { introspection } from "./schema-types";

/** Types each document from the API's schema. The build generates `schema-types.d.ts`. */
export const graphql = initGraphQLTada<{
  introspection: introspection;
  disableMasking: true;
  scalars: { ID: string; DateTime: string; JSON: unknown; JSONObject: Record<string, unknown> };
}>();

export type { ResultOf, VariablesOf } from "gql.tada";
