import {
  closestCenter,
  DndContext,
  KeyboardSensor,
  PointerSensor,
  useSensor,
  useSensors,
  type Announcements,
  type UniqueIdentifier,
} from "@dnd-kit/core";
import {
  arrayMove,
  SortableContext,
  sortableKeyboardCoordinates,
  verticalListSortingStrategy,
} from "@dnd-kit/sortable";
import { useState, type ReactElement } from "react";
import { mutate } from "@/graphql/client";
import { toastOutcome } from "@/ui/outcome";
import { ReorderFollowUps, type FollowUp } from "../follow-ups/follow-up-operations";
import { useImpactReview } from "../impact/use-impact-review";
import type { Sequence } from "../sequence";
import { waitOriginOf } from "../timing/wait-in-words";
import { TimelineStep } from "./timeline-step";

const pointerOptions = { activationConstraint: { distance: 4 } };
const keyboardOptions = {
  coordinateGetter: sortableKeyboardCoordinates,
  scrollBehavior: "auto",
} as const;

export function Timeline({
  sequence: { id: sequenceId, trigger },
  followUps: saved,
}: {
  sequence: Sequence;
  followUps: FollowUp[];
}): ReactElement {
  const { review, dialog } = useImpactReview(sequenceId);
  // A new order shows at once, and stays during its review and until the API's next answer replaces
  // `saved`.
  const [moved, setMoved] = useState<{ from: FollowUp[]; order: FollowUp[] }>();
  const followUps = moved && (dialog || moved.from === saved) ? moved.order : saved;
  const sensors = useSensors(
    useSensor(PointerSensor, pointerOptions),
    useSensor(KeyboardSensor, keyboardOptions),
  );
  const indexOf = (id: UniqueIdentifier): number =>
    followUps.findIndex((followUp) => followUp.id === id);

  async function move(from: number, to: number): Promise<void> {
    if (from === to) return;
    const order = arrayMove(followUps, from, to);
    setMoved({ from: saved, order });
    const followUpIds = order.map(({ id }) => id);
    const request = review({
      change: { followUpIds },
      title: `Move “${order[to]?.subject}” to place ${to + 1}?`,
      description: "Nobody gets an email twice, and nobody misses one.",
      action: "Save new order",
      save: () => mutate(ReorderFollowUps, { sequenceId, followUpIds }),
    });
    if (!(await toastOutcome(request, "Order saved"))) setMoved(undefined);
  }

  // dnd-kit would otherwise read out ids.
  const name = (id: UniqueIdentifier): string => followUps[indexOf(id)]?.subject ?? "The email";
  const place = (id: UniqueIdentifier): string => `place ${indexOf(id) + 1} of ${followUps.length}`;
  const announcements: Announcements = {
    onDragStart: ({ active }) => `Picked up ${name(active.id)}.`,
    onDragOver: ({ active, over }) =>
      over ? `${name(active.id)} is at ${place(over.id)}.` : undefined,
    onDragEnd: ({ active, over }) => `Dropped ${name(active.id)} at ${place((over ?? active).id)}.`,
    onDragCancel: ({ active }) => `${name(active.id)} stays at ${place(active.id)}.`,
  };

  return (
    <DndContext
      sensors={sensors}
      collisionDetection={closestCenter}
      accessibility={{ announcements }}
      onDragEnd={({ active, over }) => over && void move(indexOf(active.id), indexOf(over.id))}
    >
      <SortableContext items={followUps} strategy={verticalListSortingStrategy}>
        <ol aria-label="Follow-ups">
          {followUps.map((followUp, index) => (
            <TimelineStep
              key={followUp.id}
              sequenceId={sequenceId}
              followUp={followUp}
              index={index}
              previous={waitOriginOf(trigger, followUps.slice(0, index))}
              isLast={index === followUps.length - 1}
              onMove={(by) => void move(index, index + by)}
            />
          ))}
        </ol>
      </SortableContext>
      {dialog}
    </DndContext>
  );
}
