import { X } from "lucide-react";
import { useId, type ComponentProps, type ReactElement } from "react";
import { IconButton } from "@/ui/buttons/button";
import { FieldError } from "@/ui/forms/field";
import { Input, Select } from "@/ui/forms/input";
import { namedChoices } from "@/ui/forms/named-choices";
import { comparisonOf, conditionFor, attributeOf, type Attribute } from "./attributes";
import type { ValueType, Target } from "./comparisons";
import type { ConditionValues } from "./filter";
import type { Targets } from "./use-targets";

const targetWords: Record<Target, { label: string; prompt: string }> = {
  list: { label: "List", prompt: "Choose a list" },
  tag: { label: "Tag", prompt: "Choose a tag" },
  sequence: { label: "Sequence", prompt: "Choose a sequence" },
  email: { label: "Email", prompt: "Choose an email" },
};

const inputProps: Record<ValueType, ComponentProps<"input">> = {
  text: { "aria-label": "Text" },
  number: { "aria-label": "Number", inputMode: "decimal" },
  date: { "aria-label": "Date", type: "date" },
  days: { "aria-label": "Days", inputMode: "numeric" },
};

export function ConditionRow({
  label,
  condition,
  attributes,
  targets,
  error,
  onChange,
  onRemove,
}: {
  label: string;
  condition: ConditionValues;
  attributes: readonly Attribute[];
  targets: Targets;
  error?: string;
  onChange: (condition: ConditionValues) => void;
  onRemove: () => void;
}): ReactElement {
  const errorId = useId();
  const attribute = attributeOf(attributes, condition);
  const comparison = comparisonOf(attribute, condition);
  const { target, valueType } = comparison ?? {};
  const validity = { "aria-invalid": Boolean(error), "aria-describedby": errorId };

  function changeAttribute(key: string): void {
    const next = attributes.find((each) => each.key === key);
    if (next) onChange(conditionFor(next));
  }

  function changeComparison(words: string): void {
    const next = attribute?.comparisons.find((each) => each.words === words);
    if (attribute) onChange(conditionFor(attribute, next, { condition, comparison }));
  }

  return (
    <div role="group" aria-label={label}>
      <div className="flex items-start gap-1">
        <div className="grid min-w-0 flex-1 gap-2 @lg:grid-cols-[3fr_4fr_4fr] *:min-w-0">
          <Select
            aria-label="About"
            choices={attributes.map(({ key, label }) => ({ value: key, label }))}
            value={attribute?.key}
            onChange={(event) => changeAttribute(event.target.value)}
          />
          <Select
            aria-label="Comparison"
            choices={
              attribute?.comparisons.map(({ words }) => ({ value: words, label: words })) ?? []
            }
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
          {valueType && (
            <div className="flex items-center gap-2">
              <Input
                autoComplete="off"
                value={condition.value}
                onChange={(event) => onChange({ ...condition, value: event.target.value })}
                {...inputProps[valueType]}
                {...validity}
              />
              {valueType === "days" && <span className="text-muted">days</span>}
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
