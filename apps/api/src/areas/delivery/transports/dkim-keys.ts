import { generateKeyPair } from "node:crypto";
import { promisify } from "node:util";
import type { DkimKey } from "@dripline/db";
import { LRUCache } from "lru-cache";
import { decrypt, decryptWith, encrypt, reencrypt } from "../../../platform/security/encryption.ts";
import { allSecrets, sign, type Secrets } from "../../../platform/security/signatures.ts";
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

/** Each domain keeps its key and selector, since those are published in DNS. */
export async function reencryptDkimKeys({ config, db }: Store): Promise<void> {
  for (const where of await db.dkimKey.groupBy({ by: ["workspaceId", "domain"] })) {
    const key = keyInUse(config, await db.dkimKey.findMany({ where }));
    const privateKey = key && reencrypt(config, purposeFor(key.workspaceId), key.privateKey);
    if (privateKey) await db.dkimKey.updateMany({ where: key, data: { privateKey } });
  }
}

// Workspaces that share a domain need selectors of their own. So does the key that replaces one
// whose secret was lost: the old one still works if that secret is restored.
function selectorOf({ config }: Store, workspaceId: string): string {
  return `dripline-${sign(config.secret, "dkim-selector", workspaceId).toString("hex", 0, 4)}`;
}

const purposeFor = (workspaceId: string): string => `dkim ${workspaceId}`;

/** Of a domain's keys, the one that the newest secret reads. */
function keyInUse(config: Secrets, keys: DkimKey[]): DkimKey | undefined {
  return allSecrets(config).flatMap((secret) =>
    keys.filter((key) => decryptWith(secret, purposeFor(key.workspaceId), key.privateKey)),
  )[0];
}

async function load(store: Store, workspaceId: string, domain: string): Promise<KeyPair> {
  const keys = await store.db.dkimKey.findMany({ where: { workspaceId, domain } });
  const { selector, publicKey, privateKey } =
    keyInUse(store.config, keys) ?? (await createKey(store, workspaceId, domain));
  return {
    selector,
    publicKey,
    privateKey: decrypt(store.config, purposeFor(workspaceId), privateKey),
  };
}

async function createKey(store: Store, workspaceId: string, domain: string): Promise<DkimKey> {
  const { config, db } = store;
  const where = { workspaceId, domain, selector: selectorOf(store, workspaceId) };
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
      privateKey: encrypt(config, purposeFor(workspaceId), privateKey),
    },
    skipDuplicates: true,
  });
  return db.dkimKey.findFirstOrThrow({ where });
}
