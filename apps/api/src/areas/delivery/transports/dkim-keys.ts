import { generateKeyPair } from "node:crypto";
import { promisify } from "node:util";
import { LRUCache } from "lru-cache";
import { decrypt, encrypt } from "../../../platform/security/encryption.ts";
import { sign } from "../../../platform/security/signatures.ts";
import type { Services } from "../../../platform/services.ts";

interface KeyPair {
  selector: string;
  publicKey: string;
  privateKey: string;
}

type Store = Pick<Services, "config" | "db">;

const known = new LRUCache<string, KeyPair, Store & { workspaceId: string; domain: string }>({
  max: 1000,
  ignoreFetchAbort: true,
  fetchMethod: (_name, _stale, { context }) => load(context, context.workspaceId, context.domain),
});

/** The workspace's key for a From domain, made when it is first needed. */
export function dkimKeyOf(store: Store, workspaceId: string, domain: string): Promise<KeyPair> {
  const { config, db } = store;
  return known.forceFetch(`${workspaceId} ${selectorOf(store, workspaceId)} ${domain}`, {
    context: { config, db, workspaceId, domain },
  });
}

// Workspaces that share a domain need selectors of their own. So does a new DRIPLINE_SECRET, which
// cannot decrypt the old key: it gets another, and the old one still works if the secret is
// restored.
function selectorOf({ config }: Store, workspaceId: string): string {
  return `dripline-${sign(config.secret, "dkim-selector", workspaceId).toString("hex", 0, 4)}`;
}

async function load(store: Store, workspaceId: string, domain: string): Promise<KeyPair> {
  const { config, db } = store;
  const where = { workspaceId, domain, selector: selectorOf(store, workspaceId) };
  const purpose = `dkim ${workspaceId}`;
  if ((await db.dkimKey.count({ where })) === 0) {
    const { publicKey, privateKey } = await promisify(generateKeyPair)("rsa", {
      modulusLength: 2048,
      publicKeyEncoding: { type: "spki", format: "der" },
      privateKeyEncoding: { type: "pkcs8", format: "pem" },
    });
    // Where two processes race, both go on with the first one's key.
    await db.dkimKey.createMany({
      data: {
        ...where,
        publicKey: publicKey.toString("base64"),
        privateKey: encrypt(config, purpose, privateKey),
      },
      skipDuplicates: true,
    });
  }
  const { selector, publicKey, privateKey } = await db.dkimKey.findFirstOrThrow({ where });
  return { selector, publicKey, privateKey: decrypt(config, purpose, privateKey) };
}
