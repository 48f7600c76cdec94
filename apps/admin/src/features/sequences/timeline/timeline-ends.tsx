import clsx from "clsx";
import { Flag, Hand, Milestone, Tag, UserPlus, Webhook, type LucideIcon } from "lucide-react";
import type { ReactElement } from "react";
import { useCurrentList } from "@/features/lists/current-list";
import type { Sequence } from "../sequence";
import { finishInWords, goalInWords, startInWords } from "../start-and-finish-in-words";
import { useSequences } from "../use-sequences";

const startIcons = { JOIN: UserPlus, TAG: Tag, SEQUENCE: Milestone, EVENT: Webhook, MANUAL: Hand };

export function TimelineHead({ sequence }: { sequence: Sequence }): ReactElement {
  const others = useSequences(useCurrentList().id) ?? [];
  const followsAnother =
    sequence.trigger === "MANUAL" &&
    others.some(({ nextSequence }) => nextSequence?.id === sequence.id);
  return (
    <End
      icon={startIcons[followsAnother ? "SEQUENCE" : sequence.trigger]}
      colours="bg-accent text-on-accent"
    >
      {startInWords(sequence, others)}
    </End>
  );
}

export function TimelineFoot({ sequence }: { sequence: Sequence }): ReactElement {
  const others = useSequences(useCurrentList().id) ?? [];
  return (
    <>
      <End icon={Flag} colours="bg-line text-ink">
        {finishInWords(sequence, others)}
      </End>
      <div className="pl-13 text-[13px]/5 wrap-anywhere text-muted">
        <p>{goalInWords(sequence)}</p>
        {sequence.endsOnReply && <p>It ends early for anyone who replies.</p>}
        {sequence.readerPace && <p>Readers can ask for the next email now, or take a break.</p>}
      </div>
    </>
  );
}

function End({
  icon: Icon,
  colours,
  children,
}: {
  icon: LucideIcon;
  colours: string;
  children: string;
}): ReactElement {
  return (
    <p className="flex gap-3 pl-3 font-medium wrap-anywhere">
      <span className={clsx("grid size-7 shrink-0 place-items-center rounded-full", colours)}>
        <Icon className="size-3.5" />
      </span>
      <span className="pt-1">{children}</span>
    </p>
  );
}
