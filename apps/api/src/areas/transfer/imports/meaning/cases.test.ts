import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { read } from "../testing/sample-files.ts";

// Each folder has files as people save them, and says what they must give. `orAsksAbout` and
// `orWarnsAbout` name what a question or a warning may mention instead.
const FIXTURES = join(import.meta.dirname, "fixtures");
const folders =
  process.env.IMPORT_CASES?.split(",") ??
  ["imports", "imports-consent"].map((name) => join(FIXTURES, name));

describe.each(folders)("%s", (folder) => {
  const cases = JSON.parse(readFileSync(join(folder, "expected.json"), "utf8"));

  test.each(Object.keys(cases))("%s", async (name) => {
    const { rows, rejectedLines = [], orAsksAbout, orWarnsAbout } = cases[name];
    const reading = await read(readFileSync(join(folder, name)), {}, name);
    const questions = reading.questions.map(({ message }) => message);
    if (orAsksAbout && questions.length > 0) return expect(questions.join()).toContain(orAsksAbout);
    expect(questions).toEqual([]);
    if (orWarnsAbout && reading.warnings.join().includes(orWarnsAbout)) return;
    expect(reading.rows).toMatchObject(rows);
    expect(reading.rejected.map(({ line }) => line)).toEqual(rejectedLines);
  });
});
