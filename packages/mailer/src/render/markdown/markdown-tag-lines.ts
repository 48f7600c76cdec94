import { tagsIn, type MaskedBody, type MaskedTag } from "../liquid/mask-liquid.ts";

/** Markdown in which every line of nothing but Liquid logic has been given its place. */
export interface ArrangedMarkdown {
  lines: string[];
  /** Tag lines that stand between blocks. */
  blocks: Set<string>;
  /** Tags to put before and after the list item or table row that starts on a line. */
  beforeRow: Map<number, string>;
  afterRow: Map<number, string>;
}

interface Line {
  text: string;
  /** Empty unless the line holds only logic, whose matching tags are on such lines too. */
  logic: MaskedTag[];
}

const ROW = /^(?:[-*+] |\d+[.)] |\|)/;
const TABLE_RULE = /^\|[-:| ]+$/;
const FENCE = /^\s*(?:```|~~~)/;
const NOT_PROSE = /^\s*(?:$|[#>|<]|[-*+] |\d+[.)] |```|~~~|[-=*_]{3})|["']button["']\)\s*$/;

/**
 * Markdown runs before Liquid, yet must come out as if it had run after: a loop round a list item
 * repeats the item, and an `if` round a line of a paragraph does not split the paragraph.
 */
export function arrangeTagLines(body: MaskedBody): ArrangedMarkdown {
  const source = readLines(body);
  const result: ArrangedMarkdown = {
    lines: [],
    blocks: new Set(),
    beforeRow: new Map(),
    afterRow: new Map(),
  };
  let carried = "";

  for (let index = 0; index < source.length;) {
    const region = regionAt(source, index);
    const content = region.filter((line) => line.logic.length === 0);
    const next = source[index + region.length];
    const inParagraph = isProse(source[index - 1]) || isProse(next);

    if (content.length > 0 && content.length < region.length && holdsRows(region)) {
      arrangeRows(region, result);
      index += region.length;
    } else if (region.length > 1 && inParagraph && content.every(isProse)) {
      for (const line of region) {
        carried += line.logic.length > 0 ? line.text.trim() : line.text;
        if (line.logic.length > 0 && (line !== region.at(-1) || isProse(next))) continue;
        result.lines.push(carried);
        carried = "";
      }
      index += region.length;
    } else {
      const { text = "", logic = [] } = region[0] ?? {};
      if (logic.length > 0) result.blocks.add(text.trim());
      result.lines.push(carried + text);
      carried = "";
      index += 1;
    }
  }
  return result;
}

function readLines(body: MaskedBody): Line[] {
  let inFence = false;
  const lines = body.text.split("\n").map((text) => {
    if (FENCE.test(text)) inFence = !inFence;
    const tags =
      !inFence && text.replace(body.markerPattern, "").trim() === "" ? tagsIn(body, text) : [];
    return { text, logic: tags.some((tag) => tag.role === "output") ? [] : tags };
  });
  const alone = new Set(lines.flatMap((line) => line.logic));
  return lines.map(({ text, logic }) => ({
    text,
    logic: logic.every((tag) => tag.group.every((partner) => alone.has(partner))) ? logic : [],
  }));
}

/** The lines from an opening tag to its closing one, or else the one line. */
function regionAt(source: Line[], start: number): Line[] {
  let depth = 0;
  for (let end = start; end < source.length; end++) {
    for (const { role } of source[end]?.logic ?? []) {
      if (depth === 0 && (role === "middle" || role === "close"))
        return source.slice(start, start + 1);
      if (role === "open") depth += 1;
      if (role === "close") depth -= 1;
    }
    if (depth === 0) return source.slice(start, end + 1);
  }
  return source.slice(start, start + 1);
}

function isProse(line: Line | undefined): boolean {
  return line?.logic.length === 0 && !NOT_PROSE.test(line.text);
}

/** Whole list items, or table rows below the head, with tags only between them. */
function holdsRows(region: Line[]): boolean {
  return region.every(({ text, logic }, index) => {
    if (logic.length > 0) return true;
    if (ROW.test(text)) return !TABLE_RULE.test(text);
    return /^\s+\S/.test(text) && region[index - 1]?.logic.length === 0;
  });
}

function arrangeRows(region: Line[], result: ArrangedMarkdown): void {
  let waiting = "";
  let lastRow = 0;
  for (const { text, logic } of region) {
    if (logic.length > 0) {
      waiting += text.trim();
      continue;
    }
    if (ROW.test(text)) lastRow = result.lines.length;
    if (waiting !== "") result.beforeRow.set(lastRow, waiting);
    waiting = "";
    result.lines.push(text);
  }
  result.afterRow.set(lastRow, waiting);
}
