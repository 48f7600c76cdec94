import { expect, test } from "vitest";
import { fieldTypes, type CustomField } from "@/features/fields/custom-field";
import { comparisonOf, conditionFor, attributeOf, attributesWith } from "./attributes";
import type { Filter } from "./filter";
import { filterInWords } from "./filter-in-words";

const attributes = attributesWith(
  Object.entries(fieldTypes).map(([type, { label }]) => ({
    id: type,
    key: type,
    label,
    type: type as CustomField["type"],
  })),
);

function inWords(condition: Partial<Filter["conditions"][number]>): string {
  const blank = {
    subject: "FIELD",
    operator: "IS",
    targetId: null,
    targetName: null,
    value: null,
  } as const;
  return filterInWords(attributes, { match: "ALL", conditions: [{ ...blank, ...condition }] });
}

test("every condition that can be built reads back as it was chosen", () => {
  for (const attribute of attributes) {
    for (const comparison of attribute.comparisons) {
      const condition = conditionFor(attribute, comparison);
      expect(comparisonOf(attributeOf(attributes, condition), condition)).toBe(comparison);
    }
  }
});

test("conditions that a program saved are told in the right words", () => {
  expect(inWords({ subject: "LIST", targetName: "Idioms" })).toBe("Is subscribed to “Idioms”");
  expect(inWords({ subject: "LIST", operator: "IS_NOT" })).toBe(
    "Is not subscribed to a deleted list",
  );
  expect(inWords({ targetId: "BOOLEAN", value: "No" })).toBe("Yes or no is no");
  expect(inWords({ targetId: "BOOLEAN", value: "1" })).toBe("Yes or no is yes");
  expect(inWords({ targetId: "DATE", operator: "BEFORE", value: "2027-01-01" })).toBe(
    "Date is before 1 Jan 2027",
  );
});
