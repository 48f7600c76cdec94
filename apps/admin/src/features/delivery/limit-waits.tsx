import type { ReactElement } from "react";
import { Notice } from "@/ui/feedback/notice";
import { formatDateTime } from "@/ui/format";
import type { Activity } from "./activity";

export function LimitWaits({ waits }: { waits: Activity["limitWaits"] }): ReactElement {
  return (
    <section aria-label="Waiting for a limit" className="space-y-2">
      {waits.map(({ reason, until }, index) => (
        <Notice key={index} tone="warning">
          <p className="font-semibold">
            Some emails wait until <time dateTime={until}>{formatDateTime(until)}</time>
          </p>
          {reason} Sending then carries on by itself, and no email is lost.
        </Notice>
      ))}
    </section>
  );
}
