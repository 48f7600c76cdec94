import { expect, test } from "vitest";
import { mapStatusValue, mapColumn } from "./choose-options";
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
  everyoneAgreed: false,
  keepExisting: false,
  startSequence: false,
  continueSequence: false,
};

test("changing one answer keeps the others", () => {
  let options = mapStatusValue(none, { column: "Status", value: "gone", meaning: "UNSUBSCRIBED" });
  options = mapStatusValue(options, { column: "Status", value: "resting", meaning: "ACTIVE" });
  options = mapStatusValue(options, { column: "Status", value: "resting", meaning: "SKIP" });
  expect(options.statuses.map(({ value, meaning }) => [value, meaning])).toEqual([
    ["gone", "UNSUBSCRIBED"],
    ["resting", "SKIP"],
  ]);
});

test("the addresses come from the column chosen last", () => {
  let options = mapColumn(none, { column: "Work", target: "EMAIL" });
  options = mapColumn(options, { column: "Known as", target: "NAME" });
  options = mapColumn(options, { column: "Home", target: "EMAIL" });
  expect(options.columns.map(({ column }) => column)).toEqual(["Known as", "Home"]);
});
