import { isDeepStrictEqual } from "node:util";
import DataLoader from "dataloader";
import { createGraphQLError } from "graphql-yoga";
import { readTotals, type Totals } from "../database/totals.ts";
import { forbiddenMessage, type Actor } from "../security/permissions.ts";
import type { Services } from "../services.ts";

/** For a request that stays open: a subscription, or a pull that waits. */
export interface OpenRequest {
  /** Fires when the caller has gone, or the server is shutting down. */
  ended(): AbortSignal;
  /** Authenticates the request's key or session again. */
  currentActor(): Promise<Actor | null>;
}

export interface Context {
  services: Services;
  actor: Actor | null;
  ip: string | null;
  openRequest: OpenRequest;
  /** One loader per name and request, so that a page of rows costs one query. */
  loader<Value, Key = string>(
    name: string,
    load: (keys: readonly Key[]) => Promise<Value[]>,
  ): DataLoader<Key, Value>;
  totals(subjectId: string): Promise<Totals>;
}

export function createContext(
  services: Services,
  actor: Actor | null,
  ip: string | null,
  openRequest: OpenRequest,
): Context {
  const loaders = new Map<string, unknown>();
  const context: Context = {
    services,
    actor,
    ip,
    openRequest,
    loader<Value, Key>(name: string, load: (keys: readonly Key[]) => Promise<Value[]>) {
      // Uncached, since one request may read, write and read again.
      if (!loaders.has(name)) loaders.set(name, new DataLoader(load, { cache: false }));
      return loaders.get(name) as DataLoader<Key, Value>;
    },
    totals: (subjectId) =>
      context.loader("totals", (ids) => readTotals(services.db, ids)).load(subjectId),
  };
  return context;
}

export function accessError(context: Context): Error {
  const code = context.actor?.needsTwoFactor ? "TWO_FACTOR_REQUIRED" : "FORBIDDEN";
  return context.actor
    ? createGraphQLError(forbiddenMessage(context.actor), { extensions: { code } })
    : createGraphQLError("Sign in, or send an API key as a bearer token.", {
        extensions: { code: "UNAUTHENTICATED" },
      });
}

/** Ends an open request once its key is revoked, its session is over, or its access has changed. */
export async function recheckAccess(context: Context): Promise<void> {
  const actor = await context.openRequest.currentActor();
  if (!isDeepStrictEqual(actor, context.actor)) throw accessError({ ...context, actor });
}

export function actorOf(context: Context): Actor {
  if (!context.actor) throw accessError(context);
  return context.actor;
}

export function workspaceOf(context: Context): string {
  return actorOf(context).workspaceId;
}

export function userOf(context: Context): string {
  const { userId } = actorOf(context);
  if (!userId) throw accessError(context);
  return userId;
}
