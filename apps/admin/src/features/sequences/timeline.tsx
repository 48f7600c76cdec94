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
import { UserPlus } from "lucide-react";
import { useState, type ReactElement } from "react";
import { mutate } from "@/graphql/client";
import { announce } from "@/ui/outcome";
import { ReorderFollowUps, type FollowUp } from "./follow-up-operations";
import { TimelineStep } from "./timeline-step";

const pointerOptions = { activationConstraint: { distance: 4 } };
const keyboardOptions = {
  coordinateGetter: sortableKeyboardCoordinates,
  scrollBehavior: "auto",
} as const;

export function Timeline({
  sequenceId,
  followUps: saved,
}: {
  sequenceId: string;
  followUps: FollowUp[];
}): ReactElement {
  // A new order shows at once, and holds until the API's next answer replaces `saved`.
  const [moved, setMoved] = useState<{ from: FollowUp[]; order: FollowUp[] }>();
  const followUps = moved?.from === saved ? moved.order : saved;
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
    const done = await announce(
      mutate(ReorderFollowUps, { sequenceId, followUpIds }),
      "Order saved",
    );
    if (!done) setMoved(undefined);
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
      <p className="flex items-center gap-3 pl-3 font-medium">
        <span className="grid size-7 place-items-center rounded-full bg-accent text-on-accent">
          <UserPlus className="size-3.5" />
        </span>
        Someone joins the list
      </p>
      <SortableContext items={followUps} strategy={verticalListSortingStrategy}>
        <ol aria-label="Follow-ups">
          {followUps.map((followUp, index) => (
            <TimelineStep
              key={followUp.id}
              sequenceId={sequenceId}
              followUp={followUp}
              index={index}
              isFirst={!followUps.slice(0, index).some(({ published }) => published)}
              isLast={index === followUps.length - 1}
              onMove={(by) => void move(index, index + by)}
            />
          ))}
        </ol>
      </SortableContext>
      <div className="ml-[25px] h-6 border-l-2 border-dotted border-line-strong" />
    </DndContext>
  );
}
