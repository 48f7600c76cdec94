import type { ReactElement } from "react";
import { Notice } from "@/ui/feedback/notice";
import { countOf } from "@/ui/format";
import { Editable } from "@/ui/forms/editable";
import { Panel } from "@/ui/layout/panel";
import { ColumnsPanel } from "./columns-panel";
import { isConsentQuestion } from "./consent";
import { ConsentPanel } from "./consent-panel";
import { CountsCard } from "./counts-card";
import { FilesPanel } from "./files-panel";
import type { Import, Preview } from "./import-record";
import { OptionsPanel } from "./options-panel";
import { QuestionsPanel } from "./questions-panel";
import { RejectedRows } from "./rejected-rows";
import { SamplePanel } from "./sample-panel";
import { StartBar } from "./start-bar";
import { useImportOptions } from "./use-import-options";

/** What an import would do, and every choice that changes it. */
export function ImportReview({ record }: { record: Import }): ReactElement {
  const { saving, ...choices } = useImportOptions(record);
  const { status, error } = record;
  // A failed read may leave the preview of an earlier one, whose numbers are stale.
  const preview = status === "FAILED" ? null : record.preview;
  const questions = preview?.questions.filter((each) => !isConsentQuestion(each)) ?? [];

  return (
    <Editable className="space-y-8">
      {status === "FAILED" && <Notice tone="danger">{error}</Notice>}
      {preview && <ConsentPanel preview={preview} {...choices} />}
      {questions.length > 0 && <QuestionsPanel questions={questions} {...choices} />}
      {preview?.counts && <Counts counts={preview.counts} />}
      {preview && preview.warnings.length > 0 && (
        <Notice tone="warning">
          <ul aria-label="Worth checking" className="space-y-1">
            {preview.warnings.map((warning, index) => (
              <li key={index}>{warning}</li>
            ))}
          </ul>
        </Notice>
      )}
      {preview && <OptionsPanel columns={preview.columns} {...choices} />}
      {preview && <SamplePanel preview={preview} />}
      {record.preview && record.preview.columns.length > 0 && (
        <ColumnsPanel columns={record.preview.columns} {...choices} />
      )}
      <RejectedRows record={record} />
      <FilesPanel files={record.preview?.files ?? []} {...choices} />
      <StartBar record={record} options={choices.options} saving={saving} />
    </Editable>
  );
}

function Counts({ counts }: { counts: NonNullable<Preview["counts"]> }): ReactElement {
  const repeats =
    counts.duplicates > 0
      ? ` With ${countOf(counts.duplicates, "repeated row")}, each address counts once, and an opt-out wins.`
      : "";
  return (
    <Panel
      title="Who is in it"
      description={`Only the subscribed get emails. The rest are recorded, so that they get none.${repeats}`}
    >
      <CountsCard
        counts={{
          Subscribed: counts.active,
          Unconfirmed: counts.pending,
          Unsubscribed: counts.unsubscribed,
          Bounced: counts.bounced,
          "Reported spam": counts.complained,
        }}
      />
    </Panel>
  );
}
