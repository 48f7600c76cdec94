import clsx from "clsx";
import type { ReactElement } from "react";
import { keyIn } from "@/ui/forms/choices";
import { Field } from "@/ui/forms/field";
import { Select, type Choice } from "@/ui/forms/input";
import { timeZoneChoices } from "@/ui/forms/time-zones";
import { Panel, Rows } from "@/ui/layout/panel";
import { chooseFileStatus } from "./choose-options";
import { settingRow } from "./column-row";
import type { Preview } from "./import-record";
import { meanings } from "./labels";
import type { OptionsProps } from "./use-import-options";

const detected = { value: "", label: "Work it out" };

const choicesFrom = (labels: Record<string, string>): Choice[] => [
  detected,
  ...Object.entries(labels).map(([value, label]) => ({ value, label })),
];

const settings = [
  {
    name: "dateOrder",
    label: "Dates like 03/04",
    choices: choicesFrom({ DAY_FIRST: "Day first", MONTH_FIRST: "Month first" }),
  },
  {
    name: "timeZone",
    label: "Times without a zone",
    choices: [{ value: "", label: "Take as UTC" }, ...timeZoneChoices()],
  },
  {
    name: "separator",
    label: "Between cells",
    choices: choicesFrom({ ",": "Comma", ";": "Semicolon", "\t": "Tab", "|": "Bar" }),
  },
  {
    name: "encoding",
    label: "Encoding",
    choices: choicesFrom({
      "utf-8": "Unicode (UTF-8)",
      "utf-16le": "Unicode (UTF-16)",
      "windows-1252": "Western European",
      macintosh: "Western European (Mac)",
      "windows-1250": "Central European",
      "windows-1257": "Baltic",
      "windows-1251": "Cyrillic",
      "windows-1253": "Greek",
      "windows-1254": "Turkish",
      "windows-1255": "Hebrew",
      "windows-1256": "Arabic",
      shift_jis: "Japanese",
      gb18030: "Chinese (simplified)",
      big5: "Chinese (traditional)",
      "euc-kr": "Korean",
    }),
  },
] as const;

const fileChoices = Object.entries(meanings).map(([value, { label }]) => ({
  value,
  label: value === "SKIP" ? "Leave this file out" : `Everyone: ${label.toLowerCase()}`,
}));

export function FilesPanel({
  files,
  options,
  onChange,
}: OptionsProps & { files: Preview["files"] }): ReactElement {
  return (
    <Panel title="How it is read" description="Change these only if something looks wrong.">
      <Rows>
        {files.map(({ name, source, isRead, status }) => {
          const chosen = options.files.find(({ file }) => file === name)?.meaning;
          return (
            <li key={name} className={clsx(settingRow, "px-4 py-2.5")}>
              <div>
                <p className="font-medium wrap-anywhere">{name}</p>
                <p className="text-[13px] text-muted">
                  {isRead ? source && `Exported from ${source}` : "Left out"}
                </p>
              </div>
              <Select
                aria-label={`Status of everyone in ${name}`}
                choices={[{ value: "", label: "As the file says" }, ...fileChoices]}
                value={chosen ?? status ?? ""}
                onChange={({ target }) =>
                  onChange(chooseFileStatus(options, name, keyIn(meanings, target.value)))
                }
              />
            </li>
          );
        })}
        <li className="grid gap-4 p-4 sm:grid-cols-2 lg:grid-cols-4">
          {settings.map(({ name, label, choices }) => {
            const value = options[name] ?? "";
            const isListed = choices.some((choice) => choice.value === value);
            return (
              <Field key={name} label={label}>
                {(props) => (
                  <Select
                    {...props}
                    choices={isListed ? choices : [...choices, { value, label: value }]}
                    value={value}
                    onChange={({ target }) =>
                      onChange({ ...options, [name]: target.value || null })
                    }
                  />
                )}
              </Field>
            );
          })}
        </li>
      </Rows>
    </Panel>
  );
}
