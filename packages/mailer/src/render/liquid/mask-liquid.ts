import { randomInt } from "node:crypto";
import { TagToken, Tokenizer, TypeGuards, type TopLevelToken } from "liquidjs";
import { TemplateError } from "../email-content.ts";

export interface MaskedTag {
  /** The placeholder for the tag. Markdown, HTML, CSS and URLs all leave it alone. */
  marker: string;
  source: string;
  /** Null for a tag that is not in what the author is writing. */
  line: number | null;
  /** Only an output writes anything. A jump is `break` or `continue`. */
  role: "output" | "open" | "middle" | "close" | "jump" | "statement";
  /** The tags that belong together, such as `if`, `else` and `endif`. It includes this one. */
  group: MaskedTag[];
}

/** A body with a marker in place of each Liquid tag. */
export interface MaskedBody {
  text: string;
  tags: Map<string, MaskedTag>;
  markerPattern: RegExp;
  /** The author's line for each line of `text`. They differ after a tag that spans lines. */
  lines: number[];
}

const MAX_TAGS = 2000;

const ROLES = new Map<string, MaskedTag["role"]>([
  ...["if", "unless", "case", "for"].flatMap((name) => [
    [name, "open"] as const,
    [`end${name}`, "close"] as const,
  ]),
  ...["else", "elsif", "when"].map((name) => [name, "middle"] as const),
  ...["break", "continue"].map((name) => [name, "jump"] as const),
  ...["echo", "cycle", "increment", "decrement"].map((name) => [name, "output"] as const),
]);

/** Hides Liquid from Markdown and MJML. `source` must already have parsed as Liquid. */
export function maskLiquid(source: string): MaskedBody {
  const prefix = `z${randomInt(2 ** 47).toString(36)}x`;
  const markerPattern = new RegExp(`${prefix}\\d+z`, "g");
  const body: MaskedBody = { text: "", tags: new Map(), markerPattern, lines: [1] };
  const openGroups: MaskedTag[][] = [];
  const tokens = new Tokenizer(source).readTopLevelTokens().reverse();
  let line = 1;

  for (let token = tokens.pop(); token; token = tokens.pop()) {
    const name = nameOf(token);
    const written = source.slice(token.begin, endOfPiece(token, tokens));
    const lineBreaks = written.split("\n").length - 1;

    if (TypeGuards.isHTMLToken(token)) {
      body.text += written;
      for (let added = 1; added <= lineBreaks; added++) body.lines.push(line + added);
    } else if (name !== "raw" && name !== "endraw") {
      // What a raw block holds is ordinary text here, and is escaped when the tags return.
      const role = name === null ? "output" : (ROLES.get(name) ?? "statement");
      const group = (role === "middle" || role === "close" ? openGroups.at(-1) : undefined) ?? [];
      if (role === "open") openGroups.push(group);
      if (role === "close") openGroups.pop();
      const tag = { marker: `${prefix}${body.tags.size}z`, source: written, line, role, group };
      group.push(tag);
      body.tags.set(tag.marker, tag);
      body.text += tag.marker;
    }
    if (body.tags.size > MAX_TAGS) {
      throw new TemplateError("An email can have at most 2,000 Liquid tags.", line);
    }
    line += lineBreaks;
  }
  return body;
}

/** A body that also knows its layout's tags, so that the two can be unmasked as one. */
export function withLayoutTags(body: MaskedBody, layout: MaskedBody): MaskedBody {
  const added = [...layout.tags].map(([marker, tag]) => [marker, { ...tag, line: null }] as const);
  const either = `(?:${body.markerPattern.source}|${layout.markerPattern.source})`;
  return {
    ...body,
    tags: new Map<string, MaskedTag>([...body.tags, ...added]),
    markerPattern: new RegExp(either, "g"),
  };
}

/** The tags whose markers appear in `text`, in order. */
export function tagsIn(body: MaskedBody, text: string): MaskedTag[] {
  return (text.match(body.markerPattern) ?? []).flatMap((marker) => body.tags.get(marker) ?? []);
}

/** `text` with the author's tags in place of their markers. */
export function withTags(body: MaskedBody, text: string): string {
  return text.replace(body.markerPattern, (marker) => body.tags.get(marker)?.source ?? marker);
}

/** A tag in `text` that cannot work without something outside it. */
export function unbalancedTag(body: MaskedBody, text: string): MaskedTag | undefined {
  const present = new Set(tagsIn(body, text));
  return [...present].find(
    (tag) => tag.role === "jump" || tag.group.some((partner) => !present.has(partner)),
  );
}

export function errorAt(tag: MaskedTag, problem: string): TemplateError {
  const shown = tag.source.length > 60 ? `${tag.source.slice(0, 60)}…` : tag.source;
  return new TemplateError(`${shown} ${problem}`, tag.line);
}

/** A capture or a comment writes nothing in place, so it is masked whole. */
function endOfPiece(first: TopLevelToken, remaining: TopLevelToken[]): number {
  const name = nameOf(first);
  let { end } = first;
  for (let depth = name === "capture" || name === "comment" ? 1 : 0; depth > 0;) {
    const token = remaining.pop();
    if (!token) break;
    if (nameOf(token) === name) depth += 1;
    if (nameOf(token) === `end${name ?? ""}`) depth -= 1;
    end = token.end;
  }
  return end;
}

function nameOf(token: TopLevelToken): string | null {
  return token instanceof TagToken ? token.name : null;
}
