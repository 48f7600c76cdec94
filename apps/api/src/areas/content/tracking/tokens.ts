import { createHash, timingSafeEqual } from "node:crypto";
import type { Config } from "../../../platform/config/config.ts";
import {
  allSecrets,
  readIds,
  sign,
  signIds,
  toToken,
} from "../../../platform/security/signatures.ts";

/** All that a tracked link needs, so that it works without a database row. */
export interface Click {
  messageId: string;
  /** Which of the email's links it is. */
  key: number;
  url: string;
}

// A token is the signature, message id, key and address, in that order. It lives on in sent mail,
// so the format must never change.
const ID_AT = 12;
const KEY_AT = 28;
const URL_AT = 32;
/** What a mail program may have cut off a link in older mail. */
const LOST_ENDINGS = ["", "-", "_", "--", "-_", "_-", "__"];

export function linkKey(template: string): number {
  return createHash("sha256").update(template).digest().readInt32BE();
}

export function clickUrl({ secret, publicUrl }: Config, { messageId, key, url }: Click): string {
  const token = Buffer.allocUnsafe(URL_AT + Buffer.byteLength(url)).fill(0);
  token.write(messageId.replaceAll("-", ""), ID_AT, "hex");
  token.writeInt32BE(key, KEY_AT);
  token.write(url, URL_AT);
  sign(secret, "click", token.subarray(ID_AT)).copy(token, 0, 0, ID_AT);
  return `${publicUrl}/c/${toToken(token)}`;
}

/** Whatever follows the token, such as a bracket or a parameter, is ignored. */
export function clickOf(config: Config, text: string): Click | null {
  const [token = ""] = text.split(/[^\w-]/, 1);
  for (const ending of LOST_ENDINGS) {
    for (const secret of allSecrets(config)) {
      const click = readClick(secret, Buffer.from(token + ending, "base64url"));
      if (click) return click;
    }
  }
  return null;
}

function readClick(secret: string, token: Buffer): Click | null {
  if (token.length <= URL_AT) return null;
  const signature = sign(secret, "click", token.subarray(ID_AT));
  if (!timingSafeEqual(token.subarray(0, ID_AT), signature.subarray(0, ID_AT))) return null;
  return {
    messageId: token
      .toString("hex", ID_AT, KEY_AT)
      .replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-"),
    key: token.readInt32BE(KEY_AT),
    url: token.toString("utf8", URL_AT),
  };
}

export function pixelUrl({ secret, publicUrl }: Config, messageId: string): string {
  return `${publicUrl}/o/${signIds(secret, "open", [messageId])}`;
}

export function openedMessageOf(config: Config, token: string): string | null {
  return readIds(config, "open", token)[0] ?? null;
}
