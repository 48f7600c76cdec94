import { countOfPeople } from "@/ui/format";
import type { Change, Impact } from "./impact";

/** A sample can miss a few people, so an estimate never rules anyone out. */
export function affectsAnyone(impact: Impact, change: Change): boolean {
  const { movedCount, finishingCount, mailedWithinHourCount, catchUp, isEstimate } = impact;
  // Resuming changes nobody's time, but lets overdue mail go. Otherwise that mail was going anyway.
  const released = change.resume ? mailedWithinHourCount : 0;
  return isEstimate || movedCount + finishingCount + released + (catchUp?.peopleCount ?? 0) > 0;
}

/** "Nobody", "1 person", "About 12,000 people". */
export function peopleInWords(count: number, isEstimate: boolean): string {
  if (count === 0) return isEstimate ? "Few people, if any," : "Nobody";
  return `${isEstimate ? "About " : ""}${countOfPeople(count)}`;
}

interface Effect {
  kind: "moved" | "mailed" | "finishing";
  who: string;
  what: string;
}

export function impactInWords(impact: Impact, change: Change): Effect[] {
  const { movedCount, mailedWithinHourCount, finishingCount, isEstimate } = impact;
  const effect = (kind: Effect["kind"], count: number, what: string): Effect => ({
    kind,
    who: peopleInWords(count, isEstimate),
    what,
  });
  const moved = change.settings
    ? "will meet the goal, and get no more of this sequence."
    : "will get a different next email, or get it at a different time.";
  return [
    (!change.resume || movedCount > 0) && effect("moved", movedCount, moved),
    effect("mailed", mailedWithinHourCount, "will be mailed within the next hour."),
    finishingCount > 0 &&
      effect(
        "finishing",
        finishingCount,
        "will have nothing left to get, and so finish the sequence.",
      ),
  ].filter((each) => each !== false);
}
