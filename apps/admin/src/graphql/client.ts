import {
  cacheExchange,
  Client,
  fetchExchange,
  makeOperation,
  mapExchange,
  type AnyVariables,
  type CombinedError,
  type TypedDocumentNode,
} from "urql";

const signedOutListeners = new Set<() => void>();

/** Calls `listener` whenever the API finds no session. Returns a function that stops it. */
export function onSignedOut(listener: () => void): () => void {
  signedOutListeners.add(listener);
  return () => signedOutListeners.delete(listener);
}

export const client = new Client({
  url: "/graphql",
  preferGetMethod: false,
  // A screen seen before shows at once, and is then brought up to date.
  requestPolicy: "cache-and-network",
  exchanges: [
    mapExchange({
      // With one type name on every operation, any write refreshes whatever is on screen.
      onOperation: (operation) =>
        makeOperation(operation.kind, operation, {
          additionalTypenames: ["Workspace"],
          ...operation.context,
        }),
      onError(error) {
        if (isSignedOut(error)) signedOutListeners.forEach((listener) => listener());
      },
    }),
    cacheExchange,
    fetchExchange,
  ],
});

export function isSignedOut(error: CombinedError): boolean {
  return error.graphQLErrors.some(({ extensions }) => extensions.code === "UNAUTHENTICATED");
}

export const unreachable = "Dripline is not answering. Check your connection, then try again.";

export function describeFailure(error: CombinedError): string {
  if (isSignedOut(error)) return "You were signed out. Sign in, then try again.";
  return error.graphQLErrors[0]?.message ?? unreachable;
}

/** Runs a document with one mutation in it, and gives that mutation's payload. */
export async function mutate<Data extends object, Variables extends AnyVariables>(
  document: TypedDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
): Promise<Data[keyof Data]> {
  const { data, error } = await client.mutation(document, variables);
  if (error || !data) throw new Error(error ? describeFailure(error) : unreachable);
  const field = Object.keys(data).find((key) => key !== "__typename");
  return data[field as keyof Data];
}
