import type { Variable } from "@/features/content/variables";

type Sample = Record<string, unknown>;

export const SAMPLE_PROBLEM = 'Write this as a JSON object, such as {"name": "Jo"}.';

/** Undefined while the text is not a JSON object. */
export function readSample(text: string): Sample | undefined {
  try {
    const value: unknown = JSON.parse(text.trim() || "{}");
    return typeof value === "object" && value !== null && !Array.isArray(value)
      ? (value as Sample)
      : undefined;
  } catch {
    return undefined;
  }
}

export function variablesIn(sample: Sample): Variable[] {
  return Object.entries(sample).map(([name, value]) => ({
    code: `{{ ${name} }}`,
    meaning: JSON.stringify(value).slice(0, 40),
  }));
}

/** A command to paste into a shell. It is one quoted word, so the sample's text stays text. */
export function exampleCall(origin: string, template: string, variables: Sample): string {
  const body = {
    query:
      "mutation ($input: EmailSendInput!) { emailSend(input: $input) { messages { id status } userErrors { field message } } }",
    variables: {
      input: { from: "you@example.com", to: ["reader@example.com"], template, variables },
    },
  };
  const quoted = JSON.stringify(body, null, 2).replaceAll("'", "'\\''");
  return `curl ${origin}/graphql \\\n  -H "Authorization: Bearer $KEY" -H 'Content-Type: application/json' \\\n  -d '${quoted}'`;
}
