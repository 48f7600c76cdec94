import type { ReactElement } from "react";
import { ButtonLink } from "@/ui/buttons/button";
import { Notice } from "@/ui/feedback/notice";
import { ProgressBar } from "@/ui/feedback/progress-bar";
import { countOfPeople, formatNumber } from "@/ui/format";
import { Card } from "@/ui/layout/card";
import { Panel } from "@/ui/layout/panel";
import { routes } from "@/ui/navigation/routes";
import { CancelButton } from "./cancel-button";
import { CountsCard } from "./counts-card";
import type { Import } from "./import-record";
import { RejectedRows } from "./rejected-rows";

/** An import that has started, or that ended without starting. */
export function ImportResult({ record }: { record: Import }): ReactElement {
  const { status, error, list, progress, keptOutCount, skippedCount } = record;
  if (!record.startedAt) {
    return (
      <Notice action={<ButtonLink href={routes.newImport(list?.id)}>New import</ButtonLink>}>
        Nobody was imported. {error}
      </Notice>
    );
  }

  return (
    <div className="space-y-8">
      {error && <Notice tone="danger">{error}</Notice>}
      {status === "IMPORTING" && (
        <Card className="flex items-center gap-4 p-4">
          <div className="flex-1">
            <ProgressBar
              label="Importing"
              share={progress.total ? progress.done / progress.total : null}
            >
              {formatNumber(progress.done)} of {formatNumber(progress.total ?? 0)}. It carries on if
              you leave this page.
            </ProgressBar>
          </div>
          <CancelButton record={record} />
        </Card>
      )}
      <Panel
        title={status === "DONE" ? "Import finished" : "Imported so far"}
        actions={
          list && (
            <ButtonLink
              href={routes.subscribers(list.id)}
              variant={status === "DONE" ? "primary" : "secondary"}
            >
              See the subscribers
            </ButtonLink>
          )
        }
      >
        <div className="space-y-3">
          <CountsCard
            counts={{
              "New people": record.createdCount,
              "Here already": record.existingCount,
              "Rejected rows": record.rejectedCount,
            }}
          />
          {keptOutCount > 0 && (
            <Notice>
              The file calls {countOfPeople(keptOutCount)} subscribed who had opted out or been
              suppressed. They still get no emails.
            </Notice>
          )}
          {skippedCount > 0 && (
            <Notice>
              It left out {countOfPeople(skippedCount)} who had opted out and been deleted, or whose
              data was erased.
            </Notice>
          )}
        </div>
      </Panel>
      <RejectedRows record={record} />
    </div>
  );
}
