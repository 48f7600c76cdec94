import { useSortable } from "@dnd-kit/sortable";
import { CSS } from "@dnd-kit/utilities";
import clsx from "clsx";
import { Clock, Funnel, GripVertical, Zap } from "lucide-react";
import type { ReactElement } from "react";
import { useCurrentList } from "@/features/lists/current-list";
import { resultsInWords } from "@/features/reports/measures";
import { IconButton } from "@/ui/buttons/button";
import { RowLink } from "@/ui/data-display/row-link";
import { formatNumber } from "@/ui/format";
import { Card } from "@/ui/layout/card";
import { routes } from "@/ui/navigation/routes";
import type { FollowUp } from "../follow-ups/follow-up-operations";
import { PublishedBadge } from "../follow-ups/published-badge";
import { waitInWords, type WaitOrigin } from "../timing/wait-in-words";
import { FollowUpMenu } from "./follow-up-menu";

/** A follow-up's card, below the wait that leads to it. The two move together. */
export function TimelineStep({
  sequenceId,
  followUp,
  index,
  previous,
  isLast,
  onMove,
}: {
  sequenceId: string;
  followUp: FollowUp;
  index: number;
  previous: WaitOrigin;
  isLast: boolean;
  onMove: (by: -1 | 1) => void;
}): ReactElement {
  const list = useCurrentList();
  const { id, subject, published, counts, figures, waitingCount, conditionSegment } = followUp;
  const {
    attributes,
    listeners,
    setNodeRef,
    setActivatorNodeRef,
    transform,
    transition,
    isDragging,
  } = useSortable({ id });
  const results = resultsInWords(figures);
  const WaitIcon = followUp.delay === 0 && followUp.sendWindows.length === 0 ? Zap : Clock;

  return (
    <li
      ref={setNodeRef}
      style={{ transform: CSS.Translate.toString(transform && { ...transform, x: 0 }), transition }}
      className={clsx("relative", isDragging && "z-10")}
    >
      <p
        className={clsx(
          "ml-[25px] flex gap-1.5 border-l-2 py-3.5 pl-[25px] text-[13px]/5 text-muted",
          isDragging && "invisible",
        )}
      >
        <WaitIcon className="mt-[3px] size-3.5 shrink-0" />
        {waitInWords(followUp, previous)}
      </p>
      <Card
        className={clsx(
          "relative flex items-center gap-3 py-3 pr-2 pl-[11px] hover:border-line-strong",
          !published && "border-dashed border-line-strong shadow-none",
          isDragging && "shadow-lg",
        )}
      >
        <span className="grid size-7 shrink-0 place-items-center rounded-full bg-sunken text-xs font-semibold text-muted tabular-nums">
          {index + 1}
        </span>
        <div className="min-w-0 flex-1">
          <RowLink href={routes.followUp(list.id, sequenceId, id)}>{subject}</RowLink>
          <p className="mt-1 flex flex-wrap items-center gap-x-3.5 gap-y-1 text-[13px] text-muted tabular-nums">
            <PublishedBadge published={published} />
            {(published || counts.sent > 0) && <span>{formatNumber(counts.sent)} sent</span>}
            {published && <span>{formatNumber(waitingCount)} waiting</span>}
          </p>
          {results && <p className="mt-1 text-[13px] text-muted tabular-nums">{results}</p>}
          {conditionSegment && (
            <p className="mt-1.5 flex gap-1.5 text-[13px]/5 wrap-anywhere text-muted">
              <Funnel className="mt-[3px] size-3.5 shrink-0" />
              Only for people in “{conditionSegment.name}”
            </p>
          )}
        </div>
        <div className="flex">
          <IconButton
            writes
            ref={setActivatorNodeRef}
            icon={GripVertical}
            label={`Reorder ${subject}`}
            className="relative cursor-grab touch-none"
            {...attributes}
            {...listeners}
          />
          <FollowUpMenu
            sequenceId={sequenceId}
            followUp={followUp}
            onMoveUp={index > 0 ? () => onMove(-1) : undefined}
            onMoveDown={isLast ? undefined : () => onMove(1)}
          />
        </div>
      </Card>
    </li>
  );
}
