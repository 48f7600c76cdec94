import { expect, test } from "vitest";
import { chooseMeaning, chooseUse } from "./choose-options";
import type { Options } from "./import-record";

const none: Options = {
  encoding: null,
  separator: null,
  dateOrder: null,
  timeZone: null,
  tags: [],
  columns: [],
  statuses: [],
  files: [],
  keepExisting: false,
  startSequence: false,
  continueSequence: false,
};

test("changing one answer keeps the others", () => {
  let options = chooseMeaning(none, { column: "Status", value: "gone", meaning: "UNSUBSCRIBED" });
  options = chooseMeaning(options, { column: "Status", value: "resting", meaning: "ACTIVE" });
  options = chooseMeaning(options, { column: "Status", value: "resting", meaning: "SKIP" });
  expect(options.statuses.map(({ value, meaning }) => [value, meaning])).toEqual([
    ["gone", "UNSUBSCRIBED"],
    ["resting", "SKIP"],
  ]);
});

test("the addresses come from the column chosen last", () => {
  let options = chooseUse(none, { column: "Work", target: "EMAIL" });
  options = chooseUse(options, { column: "Known as", target: "NAME" });
  options = chooseUse(options, { column: "Home", target: "EMAIL" });
  expect(options.columns.map(({ column }) => column)).toEqual(["Known as", "Home"]);
});
