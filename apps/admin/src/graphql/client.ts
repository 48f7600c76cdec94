import {
  cacheExchange,
  Client,
  fetchExchange,
  makeOperation,
  mapExchange,
  type AnyVariables,
  type CombinedError,
  type Operation,
  type OperationResult,
  type TypedDocumentNode,
} from "urql";
import type { UserError } from "@/ui/outcome";
import { tabWorkspace } from "./tab-workspace";

const lockedOutListeners = new Set<(error: CombinedError) => void>();

/**
 * Calls `listener` whenever the API finds no session, or wants a second factor to be set up. Returns
 * a function that stops it.
 */
export function onLockedOut(listener: (error: CombinedError) => void): () => void {
  lockedOutListeners.add(listener);
  return () => lockedOutListeners.delete(listener);
}

/**
 * Queries on screen whose last run failed. The cache has forgotten them, so no write refreshes
 * them.
 */
const failedQueries = new Map<number, Operation>();

function retryFailedQueries(): void {
  for (const operation of [...failedQueries.values()]) client.reexecuteOperation(operation);
}

let signIns = 0;
let writes = 0;

/** From now on, an auth error on a request that was sent earlier is ignored. */
export function resumeAfterSignIn(): void {
  signIns += 1;
  retryFailedQueries();
}

/** The cache refreshes only queries that have answered, so one in flight during a write is run again. */
function refetchIfOvertaken({ operation }: OperationResult): void {
  if (operation.kind === "mutation") writes += 1;
  else if (operation.kind === "query" && operation.context.writes !== writes)
    client.reexecuteOperation(makeOperation("query", operation, { requestPolicy: "network-only" }));
}

export const client = new Client({
  url: "/graphql",
  preferGetMethod: false,
  fetchOptions: () => ({ headers: { "Dripline-Workspace": tabWorkspace() } }),
  // A screen seen before shows at once, and is then brought up to date.
  requestPolicy: "cache-and-network",
  exchanges: [
    mapExchange({
      // With one type name on every operation, any write refreshes whatever is on screen.
      onOperation(operation) {
        failedQueries.delete(operation.key);
        const context = {
          ...operation.context,
          additionalTypenames: ["Workspace"],
          signIns,
          writes,
        };
        return makeOperation(operation.kind, operation, context);
      },
      onResult({ operation, error }) {
        const isLockedOut = error && (isSignedOut(error) || needsTwoFactor(error));
        if (isLockedOut && operation.context.signIns === signIns)
          lockedOutListeners.forEach((listener) => listener(error));
        if (error && operation.kind === "query") failedQueries.set(operation.key, operation);
        if (!error && operation.kind === "mutation") retryFailedQueries();
      },
    }),
    cacheExchange,
    mapExchange({ onResult: refetchIfOvertaken }),
    // A field that failed comes back as null, which a screen would mistake for "does not exist".
    mapExchange({ onResult: (result) => (result.error ? { ...result, data: undefined } : result) }),
    fetchExchange,
  ],
});

export function isSignedOut(error: CombinedError): boolean {
  return error.graphQLErrors.some(({ extensions }) => extensions.code === "UNAUTHENTICATED");
}

export function needsTwoFactor(error: CombinedError): boolean {
  return error.graphQLErrors.some(({ extensions }) => extensions.code === "TWO_FACTOR_REQUIRED");
}

export const unreachableMessage =
  "Dripline is not answering. Check your connection, then try again.";

export function describeFailure(error: CombinedError): string {
  if (isSignedOut(error)) return "You were signed out. Sign in, then try again.";
  return error.graphQLErrors[0]?.message ?? unreachableMessage;
}

/** What the API found wrong with a query's input. */
export function userErrorsIn(error: CombinedError): UserError[] {
  return (error.graphQLErrors[0]?.extensions.userErrors ?? []) as UserError[];
}

/** Runs a document with one mutation in it, and gives that mutation's payload. */
export async function mutate<Data extends object, Variables extends AnyVariables>(
  document: TypedDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
): Promise<Data[keyof Data]> {
  return onlyField(await client.mutation(document, variables));
}

/** The same for a query that an action needs, and that no screen shows. */
export async function queryOnce<Data extends object, Variables extends AnyVariables>(
  document: TypedDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
): Promise<Data[keyof Data]> {
  return onlyField(await client.query(document, variables, { requestPolicy: "network-only" }));
}

function onlyField<Data extends object>({
  data,
  error,
}: {
  data?: Data;
  error?: CombinedError;
}): Data[keyof Data] {
  if (error || !data) throw new Error(error ? describeFailure(error) : unreachableMessage);
  const field = Object.keys(data).find((key) => key !== "__typename");
  return data[field as keyof Data];
}
