import { ChevronRight, Play, Settings2 } from "lucide-react";
import Link from "next/link";
import type { ReactElement } from "react";
import { useCurrentList } from "@/features/lists/current-list";
import { Button, ButtonLink } from "@/ui/buttons/button";
import { Notice } from "@/ui/feedback/notice";
import { routes } from "@/ui/navigation/routes";
import type { Sequence } from "../sequence";
import { SequenceMenu } from "./sequence-menu";
import { usePauseToggle } from "./use-pause-toggle";

export function SequenceHeader({ sequence }: { sequence: Sequence }): ReactElement {
  const list = useCurrentList();
  const pauseToggle = usePauseToggle(sequence);
  return (
    <div className="mb-5 space-y-4">
      <div className="flex flex-wrap items-center gap-2">
        <div className="flex min-w-0 flex-1 basis-72 items-baseline gap-1.5">
          <Link
            href={routes.sequences(list.id)}
            className="shrink-0 rounded-sm text-muted hover:text-ink hover:underline"
          >
            All sequences
          </Link>
          <ChevronRight className="size-4 shrink-0 translate-y-[3px] text-muted" />
          <h2 className="text-base font-semibold wrap-anywhere">{sequence.name}</h2>
        </div>
        <ButtonLink href={routes.sequenceSettings(list.id, sequence.id)} icon={Settings2}>
          Sequence settings
        </ButtonLink>
        <SequenceMenu sequence={sequence} />
      </div>
      {sequence.paused && (
        <Notice
          tone="warning"
          action={
            <Button writes icon={Play} onClick={pauseToggle.toggle}>
              Resume
            </Button>
          }
        >
          <strong className="font-semibold">This sequence is paused.</strong> People can still start
          it, but its emails wait until you resume it.
        </Notice>
      )}
      {pauseToggle.dialog}
    </div>
  );
}
