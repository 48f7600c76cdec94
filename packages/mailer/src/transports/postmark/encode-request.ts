import type { SharedHtml } from "../transport.ts";
import type { EncodedRequest } from "./connection.ts";
import type { PostmarkMessage } from "./postmark-message.ts";

const CHUNK_BYTES = 256 * 1024;

const sharedJson = new WeakMap<SharedHtml, Buffer>();

/**
 * The JSON array of these messages. One `JSON.stringify` of a batch would escape and encode the
 * same markup 500 times, and hold some 80 MB in copies while it was sent.
 */
export function encodeRequest(messages: PostmarkMessage[]): EncodedRequest {
  const parts: Buffer[] = [];
  let pending = "[";
  for (const [index, { html, ...fields }] of messages.entries()) {
    pending += (index > 0 ? "," : "") + JSON.stringify(fields).slice(0, -1);
    if (html) pending += ',"HtmlBody":"';
    for (const piece of html ?? []) {
      if (typeof piece === "string") {
        pending += escaped(piece);
      } else {
        parts.push(Buffer.from(pending), jsonOf(piece));
        pending = "";
      }
    }
    parts.push(Buffer.from(pending + (html ? '"}' : "}")));
    pending = "";
  }
  parts.push(Buffer.from(`${pending}]`));

  return {
    bytes: parts.reduce((sum, part) => sum + part.length, 0),
    *chunks() {
      let [start, bytes] = [0, 0];
      for (const [index, part] of parts.entries()) {
        bytes += part.length;
        if (bytes < CHUNK_BYTES && index < parts.length - 1) continue;
        yield Buffer.concat(parts.slice(start, index + 1), bytes);
        [start, bytes] = [index + 1, 0];
      }
    },
  };
}

function jsonOf(piece: SharedHtml): Buffer {
  const json = sharedJson.get(piece) ?? Buffer.from(escaped(piece.text));
  sharedJson.set(piece, json);
  return json;
}

function escaped(text: string): string {
  return JSON.stringify(text).slice(1, -1);
}
