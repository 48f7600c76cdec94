import type { Field } from "@dripline/db";
import { html } from "hono/html";
import type { Markup } from "../../../platform/http/public-page.ts";

const PREFIX = "fields.";

export const inputNameOf = (field: Field): string => PREFIX + field.key;

// Not the types `email` and `number`, with which a browser blocks or alters text that we can read.
export const EMAIL_INPUT: Markup = html`inputmode="email" autocomplete="email" autocapitalize="none"
spellcheck="false" required`;

export const INPUT_TYPES: Record<Field["type"], Markup> = {
  TEXT: html`type="text"`,
  NUMBER: html`type="text" inputmode="decimal"`,
  DATE: html`type="date"`,
  BOOLEAN: html`type="checkbox" value="yes"`,
};

/** The custom fields among values that are named as our forms name them, by key. */
export function postedFields(form: Record<string, unknown>): Record<string, unknown> {
  const entries = Object.entries(form).filter(([name]) => name.startsWith(PREFIX));
  return Object.fromEntries(entries.map(([name, value]) => [name.slice(PREFIX.length), value]));
}
