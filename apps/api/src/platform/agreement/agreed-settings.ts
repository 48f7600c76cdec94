import { hash } from "node:crypto";
import type { Installation } from "@dripline/db";
import type { Config } from "../config/config.ts";
import { allSecrets, sign, type Secrets } from "../security/signatures.ts";

/** What all processes must have alike. In the database they are null until the first start. */
export type AgreedSettings = Pick<
  Installation,
  "secretFingerprint" | "previousFingerprints" | "publicUrl" | "defaultTransport"
>;

export const MAILBOX = "the Mailbox";

export const WRONG_SECRET =
  'This is not the secret that the database was set up with, so put that one back (in DRIPLINE_SECRET, or the file "secret" in the data folder), or list it in DRIPLINE_PREVIOUS_SECRETS to change to this one, or, if it is lost for good, run "dripline secret reset", which gives up the links in sent mail and the stored passwords.';

export function fingerprintOf(secret: string): string {
  return sign(secret, "fingerprint", "").toString("hex", 0, 16);
}

/** A previous secret counts, since that is a rotation which the next start completes. */
export function knowsSecret(config: Secrets, recorded: string | null): boolean {
  return recorded === null || allSecrets(config).map(fingerprintOf).includes(recorded);
}

export function settingsOf(config: Config): AgreedSettings {
  return {
    secretFingerprint: fingerprintOf(config.secret),
    previousFingerprints: config.previousSecrets.map(fingerprintOf),
    publicUrl: config.publicUrl,
    defaultTransport: describeTransport(config),
  };
}

/** A sentence for each way in which a process differs from what is recorded. */
export function differences(config: Config, recorded: AgreedSettings): string[] {
  const own = settingsOf(config);
  const differs = (name: keyof AgreedSettings): boolean =>
    recorded[name] !== null && recorded[name] !== own[name];
  return [
    differs("secretFingerprint") && "Its secret is not the installation's.",
    !differs("secretFingerprint") &&
      recorded.previousFingerprints.some((each) => !own.previousFingerprints.includes(each)) &&
      "It lacks a previous secret that the API has, so it could not read replies to older mail.",
    differs("publicUrl") &&
      `Its PUBLIC_URL is ${own.publicUrl}, and the API's is ${recorded.publicUrl}.`,
    differs("defaultTransport") &&
      `It would send to ${own.defaultTransport}, and the API is set to ${recorded.defaultTransport}.`,
  ].filter((sentence) => sentence !== false);
}

/** It is both compared and shown, so it holds no credential. */
function describeTransport({ smtp, postmark }: Config): string {
  if (smtp.server) return `the SMTP server ${smtp.server.host}:${smtp.server.port}`;
  if (!postmark.serverToken) return MAILBOX;
  return `Postmark (token fingerprint ${hash("sha256", postmark.serverToken).slice(0, 8)})`;
}
