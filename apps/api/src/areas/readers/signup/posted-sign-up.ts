import type { Field } from "@dripline/db";
import type { PostedForm } from "../../../platform/http/posted-form.ts";
import { dictionary, fold } from "../../../platform/input/words.ts";
import { yesOrNo } from "../../../platform/input/yes-or-no.ts";
import { parseFieldValue } from "../../audience/index.ts";
import { inputNameOf } from "./field-inputs.ts";

type Entry = PostedForm["entries"][number];

export interface PostedSignUp {
  /** By the names that our own forms use. */
  values: Record<string, string>;
  /** What the list's form has no place for. */
  ignored: Entry[];
}

/** Only in this spelling: a form that asks for a `Website` means it. */
const HONEYPOT = "website";

const builtIn = dictionary({
  email: "email email_address",
  name: "name full_name",
  timeZone: "time_zone",
});

/** Sorts what a form posted into the inputs of the list's own form, however it names them. */
export function sortPosted(entries: Entry[], fields: Field[]): PostedSignUp {
  const inputOf = inputFinder(fields);
  const ignored: Entry[] = [];
  const byInput = new Map<string, Entry[]>();
  for (const entry of entries.filter(({ value }) => value.trim() !== "")) {
    const input = entry.isFile ? undefined : inputOf(entry);
    if (!input) ignored.push(entry);
    else if (!byInput.get(input)?.push(entry)) byInput.set(input, [entry]);
  }

  const values: Record<string, string> = {};
  for (const [input, all] of byInput) {
    const type = fields.find((field) => inputNameOf(field) === input)?.type;
    const texts = [...new Set(all.map(({ value }) => value.trim()))];
    const last = (all.findLast(({ name }) => name === input) ?? all.at(-1))?.value ?? "";
    if (type === "TEXT") values[input] = withoutFallback(texts).join(", ");
    // Frameworks put a checkbox's hidden fallback before it or after it.
    else if (type === "BOOLEAN") values[input] = texts.find((text) => yesOrNo(text)) ?? last;
    else {
      values[input] = last;
      for (const entry of all) if (entry.value !== last) ignored.push(entry);
    }
  }
  return { values, ignored };
}

function inputFinder(fields: Field[]): (entry: Entry) => string | undefined {
  const byName = new Map([
    ...fields.map((field) => [fold(field.label), field] as const),
    ...fields.map((field) => [fold(field.key), field] as const),
    ...fields.map((field) => [field.key, field] as const),
  ]);
  byName.delete("");
  return ({ name, value }) => {
    if (name === HONEYPOT) return value === "false" ? undefined : HONEYPOT;
    const single = name.replace(/\[\d*\]$/, "");
    const key = /^fields[.[](.+?)\]?$/i.exec(single)?.[1];
    const field = byName.get(key ?? single) ?? byName.get(fold(key ?? single));
    if (key) return field && inputNameOf(field);
    // A bare name may match by chance, so its value is no reason to refuse the visitor.
    const fits = field && parseFieldValue(field.type, value).ok;
    return builtIn(single) ?? (fits ? inputNameOf(field) : undefined);
  };
}

/** A checkbox's hidden fallback comes first. In a list, `no` may be Norway and `0` a number. */
function withoutFallback(texts: string[]): string[] {
  const [first = "", ...rest] = texts;
  const isFallback =
    rest.length === 1 && yesOrNo(rest[0] ?? "")
      ? yesOrNo(first) === false
      : /^(0|false|off)$/i.test(first) && rest.some((text) => /\p{L}/u.test(text));
  return isFallback ? rest : texts;
}
