export const scopes = [
  { value: "READ", label: "Read", hint: "See subscribers, emails and reports." },
  { value: "WRITE", label: "Write", hint: "Change subscribers, lists, sequences and drafts." },
  { value: "SEND", label: "Send", hint: "Send transactional email. With Write, broadcasts too." },
  { value: "MANAGE", label: "Full access", hint: "All of that, and keys, the team and settings." },
] as const;

export type Scope = (typeof scopes)[number]["value"];

export function scopesInWords(granted: readonly Scope[]): string {
  if (granted.includes("MANAGE")) return "Full access";
  return scopes
    .filter(({ value }) => granted.includes(value))
    .map(({ label }) => label)
    .join(", ");
}
