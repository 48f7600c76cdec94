import DataLoader from "dataloader";
import { createGraphQLError } from "graphql-yoga";
import { forbiddenMessage, type Permission } from "../permissions.ts";
import type { Services } from "../services.ts";
import { readTotals, type Totals } from "../totals.ts";

/** Who is calling: a person in the admin, or a program with a key. */
export interface Actor {
  workspaceId: string;
  isOperator: boolean;
  userId: string | null;
  apiKeyId: string | null;
  permissions: readonly Permission[];
}

export interface Context {
  services: Services;
  actor: Actor | null;
  ip: string | null;
  /** One loader per name and request, so that a page of rows costs one query. */
  loader<Value>(
    name: string,
    load: (keys: readonly string[]) => Promise<Value[]>,
  ): DataLoader<string, Value>;
  totals(subjectId: string): Promise<Totals>;
}

export function createContext(services: Services, actor: Actor | null, ip: string | null): Context {
  const loaders = new Map<string, DataLoader<string, unknown>>();
  const context: Context = {
    services,
    actor,
    ip,
    loader<Value>(name: string, load: (keys: readonly string[]) => Promise<Value[]>) {
      // Uncached, since one request may read, write and read again.
      if (!loaders.has(name)) loaders.set(name, new DataLoader(load, { cache: false }));
      return loaders.get(name) as DataLoader<string, Value>;
    },
    totals: (subjectId) =>
      context.loader("totals", (ids) => readTotals(services.db, ids)).load(subjectId),
  };
  return context;
}

export function accessError(context: Context): Error {
  return context.actor
    ? createGraphQLError(forbiddenMessage(context.actor), { extensions: { code: "FORBIDDEN" } })
    : createGraphQLError("Sign in, or send an API key as a bearer token.", {
        extensions: { code: "UNAUTHENTICATED" },
      });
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
