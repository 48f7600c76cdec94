import type { APIRequestContext } from "@playwright/test";

/** Runs an operation as the owner, and gives its data. Any error, user errors too, throws. */
export type Api = <Data>(query: string, variables?: Record<string, unknown>) => Promise<Data>;

interface Reply {
  data?: Record<string, { userErrors?: unknown[] } | null>;
  errors?: unknown[];
}

export function createApi(request: APIRequestContext, adminUrl: string): Api {
  return async <Data>(query: string, variables = {}) => {
    const response = await request.post(`${adminUrl}/graphql`, {
      headers: { Origin: adminUrl },
      data: { query, variables },
    });
    const { data = {}, errors } = (await response.json()) as Reply;
    const faults = errors ?? Object.values(data).flatMap((payload) => payload?.userErrors ?? []);
    if (faults.length > 0) throw new Error(`The API refused: ${JSON.stringify(faults)}`);
    return data as Data;
  };
}
