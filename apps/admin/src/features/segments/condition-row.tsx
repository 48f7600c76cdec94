import { X } from "lucide-react";
import { useId, type ComponentProps, type ReactElement } from "react";
import { IconButton } from "@/ui/buttons/button";
import { FieldError } from "@/ui/forms/field";
import { Input, Select } from "@/ui/forms/input";
import { namedChoices } from "@/ui/forms/named-choices";
import type { Entry, Target } from "./comparisons";
import type { ConditionValues } from "./filter";
import { comparisonOf, conditionFor, topicOf, type Topic } from "./topics";
import type { Targets } from "./use-targets";

const targetWords: Record<Target, { label: string; prompt: string }> = {
  list: { label: "List", prompt: "Choose a list" },
  tag: { label: "Tag", prompt: "Choose a tag" },
  sequence: { label: "Sequence", prompt: "Choose a sequence" },
  email: { label: "Email", prompt: "Choose an email" },
};

const entries: Record<Entry, ComponentProps<"input">> = {
  text: { "aria-label": "Text" },
  number: { "aria-label": "Number", inputMode: "decimal" },
  date: { "aria-label": "Date", type: "date" },
  days: { "aria-label": "Days", inputMode: "numeric" },
};

export function ConditionRow({
  label,
  condition,
  topics,
  targets,
  error,
  onChange,
  onRemove,
}: {
  label: string;
  condition: ConditionValues;
  topics: readonly Topic[];
  targets: Targets;
  error?: string;
  onChange: (condition: ConditionValues) => void;
  onRemove: () => void;
}): ReactElement {
  const errorId = useId();
  const topic = topicOf(topics, condition);
  const comparison = comparisonOf(topic, condition);
  const { target, entry } = comparison ?? {};
  const validity = { "aria-invalid": Boolean(error), "aria-describedby": errorId };

  function changeTopic(key: string): void {
    const next = topics.find((each) => each.key === key);
    if (next) onChange(conditionFor(next));
  }

  function changeComparison(words: string): void {
    const next = topic?.comparisons.find((each) => each.words === words);
    if (topic) onChange(conditionFor(topic, next, { condition, comparison }));
  }

  return (
    <div role="group" aria-label={label}>
      <div className="flex items-start gap-1">
        <div className="grid min-w-0 flex-1 gap-2 @lg:grid-cols-[3fr_4fr_4fr] *:min-w-0">
          <Select
            aria-label="About"
            choices={topics.map(({ key, label }) => ({ value: key, label }))}
            value={topic?.key}
            onChange={(event) => changeTopic(event.target.value)}
          />
          <Select
            aria-label="Comparison"
            choices={topic?.comparisons.map(({ words }) => ({ value: words, label: words })) ?? []}
            value={comparison?.words}
            onChange={(event) => changeComparison(event.target.value)}
          />
          {target && (
            <Select
              aria-label={targetWords[target].label}
              choices={namedChoices(
                targets[target],
                targetWords[target].prompt,
                condition.targetId,
              )}
              value={condition.targetId}
              onChange={(event) => onChange({ ...condition, targetId: event.target.value })}
              {...validity}
            />
          )}
          {entry && (
            <div className="flex items-center gap-2">
              <Input
                autoComplete="off"
                value={condition.value}
                onChange={(event) => onChange({ ...condition, value: event.target.value })}
                {...entries[entry]}
                {...validity}
              />
              {entry === "days" && <span className="text-muted">days</span>}
            </div>
          )}
        </div>
        <IconButton
          icon={X}
          label={`Remove ${label.toLowerCase()}`}
          onClick={onRemove}
          className="mt-0.5"
        />
      </div>
      <div id={errorId}>{error && <FieldError>{error}</FieldError>}</div>
    </div>
  );
}
