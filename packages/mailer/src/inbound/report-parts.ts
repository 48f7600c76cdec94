import { anyOf } from "./any-of.ts";
import type { IncomingMail } from "./incoming-mail.ts";

/** A notice gives its reason near the top, and patterns must not run over megabytes. */
const MAX_LENGTH = 32_000;

const RETURNED_TYPE = /^(?:message|text)\/(?:rfc822|global(?:-headers)?$|partial)/;
const FIELDS_TYPE = /^message\/(?:(?:global-)?delivery-status|feedback-report)/;

const START_OF_RETURNED = new RegExp(
  anyOf(
    "^[ >|]{0,4}(?:received|return-path|dkim-signature|x-dripline-token):",
    "^content-type: (?:message/rfc822|text/rfc822-headers)",
    "^[-=* |]{0,40}(?:the )?(?:original|unsent|returned|undelivered) (?:message|mail)(?: headers?)?(?: follows| is following| as follows)?[-=*:. |]*$",
    "^.{0,40}(?:copy of (?:the|your) (?:original )?message|message headers? follows?)",
  ).source,
  "im",
);

/** A notice split into parts, so that the returned mail's text is not read as the notice's. */
export interface ReportParts {
  /** The human-readable part. */
  words: string;
  /** The machine-readable part (RFC 3464, RFC 5965). */
  fields: string;
  /** The start of the returned mail. */
  returned: string;
}

export function reportParts({ text, attachments }: IncomingMail): ReportParts {
  const partsOf = (type: RegExp): string =>
    attachments
      .filter(({ contentType }) => type.test(contentType))
      .slice(0, 5)
      .map(({ content }) => content.toString("utf8", 0, MAX_LENGTH).replaceAll("\r", ""))
      .join("\n\n");
  const start = text.slice(0, MAX_LENGTH);
  const cut = START_OF_RETURNED.exec(start)?.index ?? start.length;
  return {
    words: start.slice(0, cut),
    fields: partsOf(FIELDS_TYPE),
    returned: `${partsOf(RETURNED_TYPE)}\n${start.slice(cut)}`,
  };
}

/** The values of a field in header syntax, unfolded. */
export function fieldValues(text: string, name: string): string[] {
  const field = new RegExp(`^${name} ?:(.*(?:\\n[ \\t].*)*)`, "gim");
  return [...text.matchAll(field)].map(([, value = ""]) => value.replace(/\s+/g, " ").trim());
}

export function addressesIn(text: string): string[] {
  const found = text.match(
    /(?<![\w.+'=%-])\w[\w.+'=%-]{0,63}@(?:[a-z0-9-]{1,63}\.){1,8}[a-z][a-z0-9-]{1,62}/gi,
  );
  return [...new Set(found?.map((address) => address.toLowerCase()))];
}
