import type { Transaction, TransportAccount as SavedTransport } from "@dripline/db";
import type { PostmarkApi } from "@dripline/mailer";
import { LRUCache } from "lru-cache";
import type { Config } from "../../../platform/config/config.ts";
import type { Services } from "../../../platform/services.ts";
import { connectSavedTransport, type RealTransport } from "./connect.ts";
import { directRefusal } from "./direct-access.ts";

/** What carries the mail of a workspace that has chosen nothing. */
export function defaultKind({ smtp, postmark }: Config): "SMTP" | "POSTMARK" | "MAILBOX" {
  if (smtp.server) return "SMTP";
  return postmark.serverToken ? "POSTMARK" : "MAILBOX";
}

/** The workspace's saved transport, or null if it uses the default. */
export function savedTransportOf(
  db: Transaction,
  workspaceId: string,
): Promise<SavedTransport | null> {
  return db.transportAccount.findFirst({ where: { workspaceId, retiredAt: null } });
}

const caches = new WeakMap<Config, LRUCache<string, RealTransport>>();

/**
 * Opens a saved transport, or says why it cannot be used. Its row never changes, so this reads the
 * database once, and later batches reuse its connections.
 */
export async function openSavedTransport(
  config: Config,
  db: Transaction,
  id: string,
): Promise<RealTransport | Error> {
  const cache = caches.get(config) ?? new LRUCache<string, RealTransport>({ max: 1000 });
  caches.set(config, cache);
  const known = cache.get(id);
  if (known) return known;

  const saved = await db.transportAccount.findUnique({ where: { id } });
  if (!saved) return new Error("The transport's settings are gone.");
  // The operator may have taken back what was allowed when it was saved.
  const refused = await directRefusal(config, db, saved);
  if (refused) return refused;
  try {
    const transport = cache.get(id) ?? connectSavedTransport(config, saved);
    cache.set(id, transport);
    return transport;
  } catch (error) {
    return error as Error;
  }
}

/**
 * The Postmark API of the server that the workspace sends through; null if it uses something else.
 */
export async function postmarkOf(
  { config, db, postmark }: Services,
  workspaceId: string,
): Promise<PostmarkApi | null> {
  const saved = await savedTransportOf(db, workspaceId);
  if (!saved) return postmark;
  if (saved.kind !== "POSTMARK") return null;
  const transport = await openSavedTransport(config, db, saved.id);
  if (transport instanceof Error) throw transport;
  return transport.name === "postmark" ? transport.api : null;
}
