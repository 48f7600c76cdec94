import { parse, printParseErrorCode, type ParseError } from "jsonc-parser";
import { refusal } from "../../../../platform/input/input-error.ts";

const CAUSES: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  CommaExpected: "A comma is missing before it.",
  ColonExpected: "A colon is missing before it.",
  UnexpectedEndOfString: "The text is not closed on that line. Write a line break as \\n.",
  InvalidEscapeCharacter: "Write a backslash in the text as \\\\.",
  InvalidCharacter: "Write a tab in the text as \\t.",
};

/** JSON that may have been edited by hand: trailing commas and comments are let through. */
export function parseJsonFile(file: string): unknown {
  const text = file.replace(/^\uFEFF/, "");
  const errors: ParseError[] = [];
  let value: unknown;
  try {
    value = parse(text, errors, { allowTrailingComma: true });
  } catch (error) {
    if (error instanceof RangeError)
      throw refusal("INVALID", null, "The file is nested too deeply.");
    throw error;
  }
  const [first] = errors;
  if (!first) return value;

  const lines = text.slice(0, first.offset).split(/\r\n|\n|\r/);
  const place = `line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}`;
  throw refusal("INVALID", null, `The file cannot be read at ${place}. ${causeOf(first, text)}`);
}

function causeOf({ error, offset, length }: ParseError, text: string): string {
  if (offset + length >= text.trimEnd().length && !text.trimEnd().endsWith("}"))
    return "It ends too soon.";
  if (/[“”„‘’']/.test(text.charAt(offset))) return 'Use straight double quotation marks: ".';
  return (
    CAUSES[printParseErrorCode(error)] ??
    "Look there for a missing or extra comma, bracket or quotation mark."
  );
}
