import type { CompiledEmail } from "../compiled-email.ts";
import type { EmailContent, EmailWarning } from "../email-content.ts";
import { plainEngine } from "../liquid/liquid-engines.ts";

/** Gmail cuts at about 102 KB, and sooner with some encodings. */
const CLIPPING_RISK_BYTES = 90 * 1024;
const MAX_WARNINGS = 50;

interface WarningInput {
  content: EmailContent;
  template: CompiledEmail;
  /** Every variable that exists, with a key for each that is inside another. Values do not matter. */
  known: Record<string, unknown>;
  /** A copy as it would be sent, tracking and all. */
  html: string | null;
}

/** What can be sent, but is probably not what the author meant. */
export function findWarnings({ content, template, known, html }: WarningInput): EmailWarning[] {
  const variables = { ...known, brand: template.brand };
  const inBody = [...unknownVariables("body", content.body, variables), ...template.warnings];
  return [
    ...sizeWarnings(html ?? ""),
    ...unknownVariables("subject", content.subject, variables),
    ...unknownVariables("preheader", content.preheader ?? "", variables),
    ...inBody.sort((first, second) => (first.line ?? 1e9) - (second.line ?? 1e9)),
  ].slice(0, MAX_WARNINGS);
}

function unknownVariables(
  field: EmailWarning["field"],
  source: string,
  known: Record<string, unknown>,
): EmailWarning[] {
  const { globals } = plainEngine.parseAndAnalyzeSync(source.replace(/\r\n?/g, "\n"));
  const warnings = new Map<string, EmailWarning>();
  for (const { segments, location } of Object.values(globals).flat()) {
    const [name, key] = segments;
    if (typeof name !== "string") continue;
    const exists = Object.hasOwn(known, name);
    if (exists && (typeof key !== "string" || hasKey(known[name], key))) continue;

    const path = typeof key === "string" ? `${name}.${key}` : name;
    const what = name === "fields" && exists ? "a custom field" : "a variable that this email has";
    const message = `${path} is not ${what}, so it will be empty for everyone.`;
    const line = field === "body" ? location.row : null;
    if (!warnings.has(path)) warnings.set(path, { kind: "UNKNOWN_VARIABLE", field, message, line });
  }
  return [...warnings.values()];
}

function hasKey(value: unknown, key: string): boolean {
  if (["size", "first", "last"].includes(key)) return true;
  return typeof value === "object" && value !== null && Object.hasOwn(value, key);
}

function sizeWarnings(html: string): EmailWarning[] {
  const bytes = Buffer.byteLength(html);
  if (bytes < CLIPPING_RISK_BYTES) return [];
  const message = `The email is ${Math.round(bytes / 1024)} KB. Gmail cuts it off at about 100 KB, which hides the rest and the unsubscribe link. Shorten it.`;
  return [{ kind: "TOO_LARGE", field: "body", message, line: null }];
}
