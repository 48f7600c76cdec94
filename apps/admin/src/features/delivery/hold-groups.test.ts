import { expect, test } from "vitest";
import { groupHolds, headlineOf, type Hold } from "./hold-groups";

function hold(id: string, listName?: string, rest: Partial<Hold> = {}): Hold {
  const list = listName ? { id: `list-${id}`, name: listName } : null;
  return { id, scope: "SENDER", reason: "Unconfirmed.", advice: "Confirm it.", list, ...rest };
}

const headlines = (holds: Hold[]): string[] => groupHolds(holds).map(headlineOf);

test("a list and other mail that share a cause share a banner", () => {
  const holds = [hold("1"), hold("2", "Idioms")];
  expect(groupHolds(holds)).toMatchObject([{ ids: ["1", "2"], lists: [{ name: "Idioms" }] }]);
  expect(headlines(holds)).toEqual(["Emails from “Idioms” are on hold, and so is some other mail"]);
});

test("twenty lists with one sender are counted in one banner", () => {
  const holds = Array.from({ length: 20 }, (_, number) => hold(`${number}`, `List ${number}`));
  expect(headlines(holds)).toEqual(["Emails from 20 lists are on hold"]);
});

test("another scope, reason or advice gets a banner of its own", () => {
  const holds = [
    hold("1", "Idioms"),
    hold("2", "Grammar", { reason: "Blocked." }),
    hold("3", "Spelling", { advice: "Wait." }),
    hold("4", undefined, { scope: "STREAM" }),
  ];
  expect(headlines(holds)).toEqual([
    "Emails from “Idioms” are on hold",
    "Emails from “Grammar” are on hold",
    "Emails from “Spelling” are on hold",
    "Some emails are on hold",
  ]);
});

test("lists that paused themselves are never resumed together", () => {
  const holds = ["1", "2"].map((id) => hold(id, "Idioms", { scope: "LIST" }));
  expect(groupHolds(holds).map(({ ids }) => ids)).toEqual([["1"], ["2"]]);
});
