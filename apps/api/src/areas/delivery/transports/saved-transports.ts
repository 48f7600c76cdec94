import type { Transaction, TransportAccount } from "@dripline/db";
import type { PostmarkApi } from "@dripline/mailer";
import { LRUCache } from "lru-cache";
import type { Config } from "../../../platform/config/config.ts";
import type { Services } from "../../../platform/services.ts";
import { connectAccount, type RealTransport } from "./connect.ts";
import { directRefusal } from "./direct-access.ts";

/** What carries the mail of a workspace that has chosen nothing. */
export function defaultKind({ smtp, postmark }: Config): "SMTP" | "POSTMARK" | "MAILBOX" {
  if (smtp.server) return "SMTP";
  return postmark.serverToken ? "POSTMARK" : "MAILBOX";
}

/** The workspace's own account, or null if it uses the installation's. */
export function accountOf(db: Transaction, workspaceId: string): Promise<TransportAccount | null> {
  return db.transportAccount.findFirst({ where: { workspaceId, retiredAt: null } });
}

const caches = new WeakMap<Config, LRUCache<string, RealTransport>>();

/**
 * The account's transport, or why it cannot be used. An account never changes, so this reads the
 * database once, and later batches find its connections still open.
 */
export async function openAccount(
  config: Config,
  db: Transaction,
  id: string,
): Promise<RealTransport | Error> {
  const cache = caches.get(config) ?? new LRUCache<string, RealTransport>({ max: 1000 });
  caches.set(config, cache);
  const known = cache.get(id);
  if (known) return known;

  const account = await db.transportAccount.findUnique({ where: { id } });
  if (!account) return new Error("The transport's settings are gone.");
  // The operator may have taken back what was allowed when it was saved.
  const refused = await directRefusal(config, db, account);
  if (refused) return refused;
  try {
    const transport = cache.get(id) ?? connectAccount(config, account);
    cache.set(id, transport);
    return transport;
  } catch (error) {
    return error as Error;
  }
}

/** The Postmark account that the workspace sends through; null if it uses something else. */
export async function postmarkOf(
  { config, db, postmark }: Services,
  workspaceId: string,
): Promise<PostmarkApi | null> {
  const account = await accountOf(db, workspaceId);
  if (!account) return postmark;
  if (account.kind !== "POSTMARK") return null;
  const transport = await openAccount(config, db, account.id);
  if (transport instanceof Error) throw transport;
  return transport.name === "postmark" ? transport.api : null;
}
