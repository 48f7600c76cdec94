import { expect, test } from "vitest";
import { decodeText } from "./decode-text";

const text = '{ "name": "Leçon für Zoë" }';

test.each(["", "\uFEFF"])("a sequence file in UTF-8 or UTF-16 is read, after %j", (mark) => {
  const wide = () => Buffer.from(mark + text, "utf16le");
  for (const bytes of [Buffer.from(mark + text), wide(), wide().swap16()])
    expect(decodeText(bytes)).toEqual({ text, isGuess: false });
});

test("a sequence file in Windows-1252 is read, and known to be a guess", () => {
  expect(decodeText(Buffer.from(text, "latin1"))).toEqual({ text, isGuess: true });
});
