import clsx from "clsx";
import type { ReactElement } from "react";
import { fieldTypes, type CustomField } from "@/features/fields/custom-field";
import { countOf } from "@/ui/format";
import { Select } from "@/ui/forms/input";
import { mapStatusValue, mapColumn } from "./choose-options";
import type { FileColumn, Meaning, Options } from "./import-record";
import { meaningChoices, columnTargets } from "./labels";
import type { OptionsProps } from "./use-import-options";

export const settingRow = "grid items-center gap-x-6 gap-y-1.5 *:min-w-0 sm:grid-cols-[1fr_17rem]";

const unquotedValues = new Map([
  ["", "A blank"],
  ["(any date)", "A date"],
]);

export function valueInWords(value: string): string {
  return unquotedValues.get(value) ?? `“${value}”`;
}

type ColumnMapping = Omit<Options["columns"][number], "column">;

export function ColumnRow({
  column,
  fields,
  options,
  onChange,
}: OptionsProps & { column: FileColumn; fields: readonly CustomField[] }): ReactElement {
  const { name, examples, statusValues } = column;
  const choices = choicesWith(fields);
  const current = currentMapping(column, options);

  function change(value: string): void {
    const choice = choices.find((each) => each.value === value);
    if (choice) onChange(mapColumn(options, { column: name, ...choice.mapping }));
  }

  return (
    <li className="space-y-2 px-4 py-2.5">
      <div className={settingRow}>
        <div>
          <p
            className={clsx("truncate", current.target === "IGNORE" ? "text-muted" : "font-medium")}
          >
            {name}
          </p>
          <p className="truncate text-[13px] text-muted">{examples.join(" · ")}</p>
        </div>
        <Select
          aria-label={`Use of ${name}`}
          choices={choices}
          value={keyOf(current)}
          onChange={(event) => change(event.target.value)}
        />
      </div>
      {statusValues.map(({ value, rows, meaning }) => {
        const chosen = options.statuses.find(
          (each) => each.column === name && each.value === value,
        );
        const words = valueInWords(value);
        return (
          <div key={value} className={clsx(settingRow, "border-l-2 pl-3")}>
            <p className="truncate text-[13px]">
              {words} <span className="text-muted">in {countOf(rows, "row")} means</span>
            </p>
            <Select
              aria-label={`${words} under ${name} means`}
              choices={
                (chosen ?? meaning)
                  ? meaningChoices
                  : [{ value: "", label: "No status" }, ...meaningChoices]
              }
              value={chosen?.meaning ?? meaning ?? ""}
              onChange={({ target }) =>
                onChange(
                  mapStatusValue(options, {
                    column: name,
                    value,
                    meaning: target.value as Meaning,
                  }),
                )
              }
            />
          </div>
        );
      })}
    </li>
  );
}

function keyOf({ target, fieldKey, fieldType }: ColumnMapping): string {
  return [target, fieldKey ?? fieldType].join(" ").trim();
}

/** The latest choice, which the preview may not show yet; or else what the preview found. */
function currentMapping({ name, target, field }: FileColumn, options: Options): ColumnMapping {
  const chosen = options.columns.find(({ column }) => column === name);
  if (chosen && (chosen.target !== "FIELD" || chosen.fieldKey || chosen.fieldType)) return chosen;
  if (target !== "FIELD") return { target, fieldKey: null, fieldType: null };
  return {
    target,
    fieldKey: field && !field.isNew ? field.key : null,
    fieldType: field?.type ?? "TEXT",
  };
}

function choicesWith(
  fields: readonly CustomField[],
): { value: string; label: string; mapping: ColumnMapping }[] {
  const plain = { fieldKey: null, fieldType: null };
  const field = { ...plain, target: "FIELD" as const };
  return [
    ...Object.entries(columnTargets)
      .filter(([target]) => target !== "FIELD")
      .map(([target, label]) => ({
        label,
        mapping: { ...plain, target: target as ColumnMapping["target"] },
      })),
    ...fields.map(({ key, label }) => ({
      label: `Field: ${label}`,
      mapping: { ...field, fieldKey: key },
    })),
    ...Object.entries(fieldTypes).map(([type, { label }]) => ({
      label: `New field: ${label.toLowerCase()}`,
      mapping: { ...field, fieldType: type as CustomField["type"] },
    })),
  ].map((choice) => ({ ...choice, value: keyOf(choice.mapping) }));
}
