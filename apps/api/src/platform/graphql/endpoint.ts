import { maxAliasesPlugin } from "@escape.tech/graphql-armor-max-aliases";
import { maxTokensPlugin } from "@escape.tech/graphql-armor-max-tokens";
import { GraphQLError, type GraphQLSchema } from "graphql";
import { createGraphQLError, createYoga, maskError } from "graphql-yoga";
import { createRoutes, type Routes } from "../http/routes.ts";
import { InputError } from "../input/input-error.ts";
import type { Actor } from "../security/permissions.ts";
import type { Services } from "../services.ts";
import { createContext } from "./context.ts";
import { graphiqlPage } from "./graphiql-page.ts";
import { endOfRequest, keepUnbuffered } from "./open-request.ts";

const MAX_TOKENS = 5000;
const MAX_ALIASES = 50;

export function graphqlRoutes(
  services: Services,
  schema: GraphQLSchema,
  authenticate: (request: Request) => Promise<Actor | null>,
): Routes {
  const ignore = (): void => undefined;
  const yoga = createYoga<{ ip: string | null; ended: () => AbortSignal }>({
    schema,
    context: async ({ request, ip, ended }) =>
      createContext(services, await authenticate(request), ip, {
        ended,
        currentActor: () => authenticate(request),
      }),
    // Any site may call with a key, or to subscribe. Cookies never cross origins.
    cors: { origin: "*", credentials: false, methods: ["GET", "POST"] },
    graphiql: false,
    // With Yoga's polyfills for these, a client that disconnects raises an uncaught error in Node.
    fetchAPI: { Response, ReadableStream },
    landingPage: false,
    multipart: false,
    logging: { debug: ignore, info: ignore, warn: ignore, error: ignore },
    maskedErrors: { maskError: (error, message) => presentError(services, error, message) },
    plugins: [maxTokensPlugin({ n: MAX_TOKENS }), maxAliasesPlugin({ n: MAX_ALIASES })],
  });
  return createRoutes()
    .get("/graphql", graphiqlPage)
    .all("/graphql", keepUnbuffered, (context) =>
      yoga.fetch(context.req.raw, { ip: context.var.ip, ended: () => endOfRequest(context.env) }),
    );
}

/** A query has no `userErrors`, so its bad input becomes an error. Our own faults are logged and masked. */
function presentError({ log }: Services, error: unknown, message: string): Error {
  if (error instanceof GraphQLError && error.originalError instanceof InputError) {
    const { userErrors } = error.originalError;
    const [{ code, field } = {}] = userErrors;
    return createGraphQLError(error.message, {
      nodes: error.nodes,
      path: error.path,
      extensions: { code, field, userErrors },
    });
  }
  const presented = maskError(error, message, false);
  if (presented !== error) {
    log.error(
      { err: (error instanceof GraphQLError && error.originalError) || error },
      "A request failed",
    );
  }
  return presented;
}
