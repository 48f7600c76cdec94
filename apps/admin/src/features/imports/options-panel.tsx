import type { ReactElement } from "react";
import { joinWords } from "@/ui/format";
import { Switch } from "@/ui/forms/switch";
import { Card } from "@/ui/layout/card";
import { Panel } from "@/ui/layout/panel";
import type { FileColumn } from "./import-record";
import type { OptionsProps } from "./use-import-options";

export function OptionsPanel({
  columns,
  options,
  onChange,
}: OptionsProps & { columns: readonly FileColumn[] }): ReactElement {
  const hasLastFollowUp = columns.some(({ target }) => target === "LAST_FOLLOW_UP");
  const tags = joinWords(options.tags.map((tag) => `“${tag}”`));
  return (
    <Panel title="Options" description={tags && `Everyone is tagged ${tags}.`}>
      <Card className="space-y-5 p-4">
        <Switch
          label="Start the follow-ups"
          hint={`Subscribed people get the list’s emails from the first one on${hasLastFollowUp ? ", or from after the last that the file says they had" : ""}.`}
          checked={options.startSequence}
          onChange={(startSequence) => onChange({ ...options, startSequence })}
        />
        {(hasLastFollowUp || options.continueSequence) && !options.startSequence && (
          <Switch
            label="Carry on where they were"
            hint="Only people with a last follow-up in the file get emails, from the next one on."
            checked={options.continueSequence}
            onChange={(continueSequence) => onChange({ ...options, continueSequence })}
          />
        )}
        <Switch
          label="Keep existing details"
          hint="For people you have already, the file fills in blanks and changes no name, time zone or field."
          checked={options.keepExisting}
          onChange={(keepExisting) => onChange({ ...options, keepExisting })}
        />
      </Card>
    </Panel>
  );
}
