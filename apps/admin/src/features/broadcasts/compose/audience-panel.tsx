import type { ReactElement } from "react";
import { Notice } from "@/ui/feedback/notice";
import { countOfPeople } from "@/ui/format";
import { Card } from "@/ui/layout/card";
import { Panel } from "@/ui/layout/panel";
import { deletedIds, type Broadcast } from "../broadcast";
import { useRecipientCount } from "../use-recipient-count";
import { AudienceFields } from "./audience-fields";

/** The count follows the draft as it is saved. */
export function AudiencePanel({ broadcast }: { broadcast: Broadcast }): ReactElement {
  const { id, lists, segment, excludeLists, excludeSegments, excludeTags } = broadcast;
  const isBlocked = deletedIds(broadcast).length > 0;
  const audience =
    !isBlocked && (lists.length > 0 || segment)
      ? JSON.stringify([lists, segment, excludeLists, excludeSegments, excludeTags])
      : null;
  const { count, failed } = useRecipientCount(id, audience);

  function summary(): string {
    if (isBlocked) return "Nobody, until you choose again.";
    if (!audience) return "Choose a list or a segment.";
    if (count === undefined) return failed ? "They could not be counted." : "Counting…";
    const people = `${countOfPeople(count)} as things stand`;
    if (lists.length === 0) return `${people}, across all lists.`;
    return lists.length > 1
      ? `${people}. Someone on several lists gets one copy, from the first.`
      : `${people}.`;
  }

  return (
    <Panel title="Who gets it" description={<span role="status">{summary()}</span>}>
      <Card className="space-y-4 p-4">
        {isBlocked && (
          <Notice tone="danger">
            <p className="font-semibold">Something chosen here has been deleted</p>
            Before you can send, replace or remove what is marked. If you remove it, more people may
            get this email than you meant.
          </Notice>
        )}
        <AudienceFields />
      </Card>
    </Panel>
  );
}
