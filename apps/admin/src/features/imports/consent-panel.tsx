import clsx from "clsx";
import type { ReactElement } from "react";
import { formatNumber } from "@/ui/format";
import { Checkbox } from "@/ui/forms/checkbox";
import { keyIn } from "@/ui/forms/choices";
import { Select } from "@/ui/forms/input";
import { Panel, Rows } from "@/ui/layout/panel";
import { mapColumn } from "./choose-options";
import { settingRow, valueInWords } from "./column-row";
import { consentMeanings, fileGivesStatus, isConsentQuestion } from "./consent";
import type { FileColumn, Preview } from "./import-record";
import { meanings } from "./labels";
import type { OptionsProps } from "./use-import-options";

const choices = Object.entries(consentMeanings).map(([value, label]) => ({ value, label }));

/** No list of words knows every way to write "no", so a person always looks at this. */
export function ConsentPanel({
  preview,
  options,
  onChange,
}: OptionsProps & { preview: Preview }): ReactElement {
  const columns = preview.columns.filter(({ consentValues }) => consentValues.length > 0);
  const givesStatus = fileGivesStatus(preview);
  return (
    <Panel
      title="Who agreed to get email?"
      description={
        givesStatus
          ? "The file says who. Where two columns disagree, the stricter answer wins."
          : columns.length > 0
            ? "If one of these columns says so, choose what it means. If none does, tick the box."
            : "Nothing in the file says so. Only import people who asked to hear from you."
      }
    >
      <Rows>
        {columns.map((column) => (
          <ConsentRow key={column.name} {...{ column, preview, options, onChange }} />
        ))}
        {preview.files.map(
          ({ name, status }) =>
            status && (
              <li key={name} className="px-4 py-3 wrap-anywhere">
                Everyone in <span className="font-medium">{name}</span>:{" "}
                {meanings[status].label.toLowerCase()}
              </li>
            ),
        )}
        {!givesStatus && (
          <li>
            <label className="flex cursor-pointer items-center gap-3 px-4 py-3 font-medium">
              <Checkbox
                checked={options.everyoneAgreed}
                onChange={({ target }) => onChange({ ...options, everyoneAgreed: target.checked })}
              />
              Everyone in this file
            </label>
          </li>
        )}
      </Rows>
    </Panel>
  );
}

function ConsentRow({
  column: { name, target, consentValues, statusValues },
  preview,
  options,
  onChange,
}: OptionsProps & { column: FileColumn; preview: Preview }): ReactElement {
  const chosen = options.columns.find(({ column }) => column === name)?.target;
  const isOpen =
    !chosen && preview.questions.some((each) => isConsentQuestion(each) && each.column === name);

  function choose(value: string): void {
    const meaning = keyIn(consentMeanings, value);
    if (!meaning) return;
    const everyoneAgreed = options.everyoneAgreed && meaning === "FIELD";
    onChange(mapColumn({ ...options, everyoneAgreed }, { column: name, target: meaning }));
  }

  return (
    <li className={clsx(settingRow, "px-4 py-3")}>
      <div>
        <p className="font-medium wrap-anywhere">{name}</p>
        <ul aria-label={`Values of ${name}`} className="mt-1 flex flex-wrap gap-1.5 text-[13px]">
          {consentValues.map(({ value, rows }) => {
            const meaning = statusValues.find((each) => each.value === value)?.meaning;
            return (
              <li key={value} className="flex max-w-full gap-1.5 rounded-md bg-sunken px-2 py-0.5">
                <span className="truncate">{valueInWords(value)}</span>
                <span className="shrink-0 text-muted tabular-nums">
                  {formatNumber(rows)}
                  {meaning && ` ${meanings[meaning].label.toLowerCase()}`}
                </span>
              </li>
            );
          })}
        </ul>
      </div>
      <Select
        aria-label={`What ${name} says`}
        choices={isOpen ? [{ value: "", label: "Choose what it means…" }, ...choices] : choices}
        value={isOpen ? "" : (keyIn(consentMeanings, chosen ?? target) ?? "FIELD")}
        onChange={(event) => choose(event.target.value)}
      />
    </li>
  );
}
