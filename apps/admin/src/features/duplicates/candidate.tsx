import { RadioGroup } from "radix-ui";
import type { ReactElement } from "react";
import { StatusBadge } from "@/features/subscribers/status-badge";
import type { Subscriber } from "@/features/subscribers/subscriber";
import { EmailAddress } from "@/ui/data-display/email-address";
import { formatDate } from "@/ui/format";

/** One side of a pair, to be chosen as the one to keep. */
export function Candidate({
  subscriber,
  kept,
}: {
  subscriber: Subscriber;
  kept: boolean;
}): ReactElement {
  const { id, email, name, createdAt, memberships, suppression, tags } = subscriber;
  return (
    <RadioGroup.Item
      value={id}
      className="group flex min-w-0 gap-2.5 rounded-lg border border-line-strong p-3 text-left data-[state=checked]:border-accent"
    >
      <span className="mt-0.5 size-4 shrink-0 rounded-full border border-line-strong bg-surface group-data-[state=checked]:border-5 group-data-[state=checked]:border-accent" />
      <span className="grid min-w-0 flex-1 content-start gap-1 text-[13px] wrap-anywhere">
        <span className="flex justify-between gap-3 text-sm font-medium">
          <EmailAddress>{email}</EmailAddress>
          {kept && <span className="shrink-0 text-xs/5 text-accent">Keep</span>}
        </span>
        <span className="text-muted">
          {name ?? "No name"} · added {formatDate(createdAt)}
        </span>
        {memberships.map(({ list, status }) => (
          <span key={list.id} className="flex items-center gap-2">
            <StatusBadge status={status} suppression={suppression} />
            {list.name}
          </span>
        ))}
        {tags.length > 0 && (
          <span className="text-muted">Tags: {tags.map((tag) => tag.name).join(", ")}</span>
        )}
      </span>
    </RadioGroup.Item>
  );
}
