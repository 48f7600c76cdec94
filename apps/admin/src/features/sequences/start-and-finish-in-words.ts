import { joinWords } from "@/ui/format";
import type { Sequence } from "./sequence";
import type { LinkedSequence } from "./use-sequences";

type Start = Pick<Sequence, "id" | "trigger" | "triggerEvent" | "triggerTag" | "triggerSequence">;

const quoted = (name: string): string => `“${name}”`;

/** Either of two sequences can hold the link between them, so `others` are read too. */
export function startInWords(sequence: Start, others: readonly LinkedSequence[]): string {
  const { id, trigger, triggerTag, triggerEvent, triggerSequence } = sequence;
  const before = namesOf([
    triggerSequence,
    ...others.filter((each) => each.nextSequence?.id === id),
  ]);
  const ways = [
    trigger === "JOIN" && "joins the list",
    triggerTag && `gets the tag ${quoted(triggerTag.name)}`,
    triggerEvent && `sets off the event ${quoted(triggerEvent)}`,
    before.length > 0 && `finishes ${joinWords(before, "or")}`,
  ].filter((way) => typeof way === "string");
  return ways.length > 0 ? `Someone ${ways.join(", or ")}` : "You start it for someone";
}

export function finishInWords(
  { id, finishTag, nextSequence }: Pick<Sequence, "id" | "finishTag" | "nextSequence">,
  others: readonly LinkedSequence[],
): string {
  const after = namesOf([
    nextSequence,
    ...others.filter((each) => each.triggerSequence?.id === id),
  ]);
  const steps = [
    "finish",
    finishTag && `get the tag ${quoted(finishTag.name)}`,
    after.length > 0 && `start ${joinWords(after)}`,
  ].filter((step) => typeof step === "string");
  return `They ${joinWords(steps)}`;
}

export function goalInWords({
  goalTag,
  goalSegment,
}: Pick<Sequence, "goalTag" | "goalSegment">): string | null {
  const goals = [
    goalTag && `has the tag ${quoted(goalTag.name)}`,
    goalSegment && `is in the segment ${quoted(goalSegment.name)}`,
  ].filter((goal) => goal !== null);
  return goals.length > 0 ? `It ends early for anyone who ${goals.join(" or ")}.` : null;
}

function namesOf(sequences: readonly ({ id: string; name: string } | null)[]): string[] {
  const byId = new Map(sequences.filter((each) => each !== null).map(({ id, name }) => [id, name]));
  return [...byId.values()].map(quoted);
}
