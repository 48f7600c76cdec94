import { Plus } from "lucide-react";
import { useRef, type ReactElement } from "react";
import { Button } from "@/ui/buttons/button";
import { Segmented } from "@/ui/forms/segmented";
import { Card } from "@/ui/layout/card";
import type { UserError } from "@/ui/outcome";
import type { Attribute } from "./attributes";
import { ConditionRow } from "./condition-row";
import type { ConditionValues, FilterValues } from "./filter";
import { useTargets } from "./use-targets";

const maxConditions = 50;

const matches = [
  { value: "ALL", label: "all" },
  { value: "ANY", label: "any" },
] as const;

export const newCondition: ConditionValues = {
  subject: "TAG",
  operator: "IS",
  targetId: "",
  value: "",
};

export function FilterBuilder({
  filter,
  attributes,
  problems,
  onChange,
}: {
  filter: FilterValues;
  attributes: readonly Attribute[];
  /** As the API names them: `filter.conditions.0.value`. */
  problems: readonly UserError[];
  onChange: (filter: FilterValues) => void;
}): ReactElement {
  const targets = useTargets();
  const addButton = useRef<HTMLButtonElement>(null);
  const { match, conditions } = filter;
  const setConditions = (next: ConditionValues[]): void => onChange({ match, conditions: next });

  return (
    <Card className="@container space-y-3 p-4">
      <div className="flex flex-wrap items-center gap-2 font-medium">
        People who match
        <Segmented
          label="How many conditions must hold"
          choices={matches}
          value={match}
          onChange={(next) => onChange({ match: next, conditions })}
        />
        of these
      </div>
      {conditions.length === 0 && (
        <p className="text-muted">With no conditions, that is everyone.</p>
      )}
      {conditions.map((condition, index) => (
        <div key={index}>
          {index > 0 && (
            <p className="mb-3 text-xs font-medium text-muted">{match === "ALL" ? "and" : "or"}</p>
          )}
          <ConditionRow
            label={`Condition ${index + 1}`}
            condition={condition}
            attributes={attributes}
            targets={targets}
            error={problems.find(({ field }) => field?.includes(`conditions.${index}.`))?.message}
            onChange={(next) => setConditions(conditions.with(index, next))}
            onRemove={() => {
              setConditions(conditions.toSpliced(index, 1));
              addButton.current?.focus();
            }}
          />
        </div>
      ))}
      <Button
        ref={addButton}
        icon={Plus}
        disabled={conditions.length >= maxConditions}
        onClick={() => setConditions([...conditions, newCondition])}
      >
        Add a condition
      </Button>
    </Card>
  );
}
