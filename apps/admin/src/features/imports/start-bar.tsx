import { useState, type ReactElement } from "react";
import { toast } from "sonner";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { Button } from "@/ui/buttons/button";
import { ConfirmDialog } from "@/ui/dialogs/confirm-dialog";
import { ProgressBar } from "@/ui/feedback/progress-bar";
import { countOf, countOfPeople } from "@/ui/format";
import { CancelButton } from "./cancel-button";
import { fileGivesStatus, isConsentQuestion } from "./consent";
import type { Import, Options } from "./import-record";

const StartImport = graphql(`
  mutation StartImport($id: ID!) {
    importStart(id: $id) {
      userErrors {
        field
        message
      }
    }
  }
`);

const blockedReasons: Partial<Record<Import["status"], string>> = {
  NEEDS_ANSWERS: "Answer the questions first.",
  FAILED: "The file cannot be read like this.",
};

export function StartBar({
  record,
  options,
  saving,
}: {
  record: Import;
  options: Options;
  saving: boolean;
}): ReactElement {
  const [asking, setAsking] = useState(false);
  const { id, status, progress, preview, list } = record;
  const reading = saving || status === "READING";
  const {
    active = 0,
    pending = 0,
    unsubscribed = 0,
    bounced = 0,
    complained = 0,
  } = preview?.counts ?? {};
  const total = active + pending + unsubscribed + bounced + complained;
  const isUndecided =
    preview &&
    (preview.questions.some(isConsentQuestion) ||
      !(options.everyoneAgreed || fileGivesStatus(preview)));
  const blockedReason =
    isUndecided && status !== "FAILED"
      ? "Say who agreed to get email first."
      : blockedReasons[status];
  const ready = status === "READY" && !reading && !isUndecided && total > 0;
  const mail =
    options.startSequence || options.continueSequence
      ? `Up to ${countOfPeople(active)} will start getting the list’s emails.`
      : "No email will be sent.";

  return (
    <div className="sticky bottom-0 z-10 -mx-1 flex flex-wrap items-center justify-end gap-2 border-t bg-canvas px-1 py-3">
      <div className="min-w-0 basis-full sm:mr-4 sm:flex-1">
        {reading ? (
          <ProgressBar
            label="Reading the file"
            share={progress.total && !saving ? progress.done / progress.total : null}
          >
            {!saving && countOf(progress.done, "row")}
          </ProgressBar>
        ) : (
          <p role="status" className="text-[13px] text-muted">
            {blockedReason ?? (total > 0 ? mail : "There is nobody to import.")}
          </p>
        )}
      </div>
      <CancelButton record={record} />
      <Button writes variant="primary" disabled={!ready} onClick={() => setAsking(true)}>
        {ready ? `Import ${countOfPeople(total)}…` : "Import…"}
      </Button>
      {asking && (
        <ConfirmDialog
          title={`Import ${countOfPeople(total)} into ${list?.name ?? "the list"}?`}
          action="Start import"
          variant="primary"
          confirm={() => mutate(StartImport, { id })}
          onConfirmed={() => toast.success("Import started")}
          onClose={() => setAsking(false)}
        >
          {mail} Only import people who have agreed to hear from you.
        </ConfirmDialog>
      )}
    </div>
  );
}
