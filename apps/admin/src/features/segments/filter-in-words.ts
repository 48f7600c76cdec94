import { countOf, formatDay } from "@/ui/wording";
import type { Comparison } from "./comparisons";
import { conditionValues, type Filter } from "./filter";
import { comparisonOf, topicOf, type Topic } from "./topics";

type Condition = Filter["conditions"][number];

/** "Has the tag “VIP”, and Town is “Leeds”". */
export function filterInWords(topics: readonly Topic[], { match, conditions }: Filter): string {
  const parts = conditions.map((condition) => conditionInWords(topics, condition));
  const words = parts.join(match === "ALL" ? ", and " : ", or ") || "everyone";
  return words.charAt(0).toUpperCase() + words.slice(1);
}

function conditionInWords(topics: readonly Topic[], condition: Condition): string {
  const values = conditionValues(condition);
  const topic = topicOf(topics, values);
  const comparison = comparisonOf(topic, values);
  if (!topic || !comparison) return "a condition that no longer applies";
  const label = topic.fieldId ? topic.label : topic.label.toLowerCase();
  return [!topic.standsAlone && label, comparison.words, objectOf(comparison, condition)]
    .filter(Boolean)
    .join(" ");
}

function objectOf({ target, entry }: Comparison, { targetName, value }: Condition): string | null {
  if (target) return targetName === null ? `a deleted ${target}` : `“${targetName}”`;
  if (!entry || value === null) return null;
  if (entry === "days") return countOf(Number(value), "day");
  if (entry === "date") return formatDay(value);
  return entry === "text" ? `“${value}”` : value;
}
