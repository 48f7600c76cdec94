import { countOf, formatDay } from "@/ui/format";
import { comparisonOf, attributeOf, type Attribute } from "./attributes";
import type { Comparison } from "./comparisons";
import { conditionValues, type Filter } from "./filter";

type Condition = Filter["conditions"][number];

/** "Has the tag “VIP”, and Town is “Leeds”". */
export function filterInWords(
  attributes: readonly Attribute[],
  { match, conditions }: Filter,
): string {
  const parts = conditions.map((condition) => conditionInWords(attributes, condition));
  const words = parts.join(match === "ALL" ? ", and " : ", or ") || "everyone";
  return words.charAt(0).toUpperCase() + words.slice(1);
}

function conditionInWords(attributes: readonly Attribute[], condition: Condition): string {
  const values = conditionValues(condition);
  const attribute = attributeOf(attributes, values);
  const comparison = comparisonOf(attribute, values);
  if (!attribute || !comparison) return "a condition that no longer applies";
  const label = attribute.fieldId ? attribute.label : attribute.label.toLowerCase();
  return [!attribute.omitsLabel && label, comparison.words, objectOf(comparison, condition)]
    .filter(Boolean)
    .join(" ");
}

function objectOf(
  { target, valueType }: Comparison,
  { targetName, value }: Condition,
): string | null {
  if (target) return targetName === null ? `a deleted ${target}` : `“${targetName}”`;
  if (!valueType || value === null) return null;
  if (valueType === "days") return countOf(Number(value), "day");
  if (valueType === "date") return formatDay(value);
  return valueType === "text" ? `“${value}”` : value;
}
