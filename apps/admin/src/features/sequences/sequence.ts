import { graphql, type ResultOf } from "@/graphql/graphql";

export const SequenceSummary = graphql(`
  fragment SequenceSummary on Sequence {
    id
    name
    paused
    readerPace
    endsOnReply
    trigger
    triggerEvent
    triggerTag {
      id
      name
    }
    triggerSequence {
      id
      name
    }
    goalTag {
      id
      name
    }
    goalSegment {
      id
      name
    }
    finishTag {
      id
      name
    }
    nextSequence {
      id
      name
    }
    counts {
      active
      paused
      completed
      stopped
    }
  }
`);

export type Sequence = ResultOf<typeof SequenceSummary>;

/** Everyone who has ever started it. */
export function startedCount({ counts }: Pick<Sequence, "counts">): number {
  return counts.active + counts.paused + counts.completed + counts.stopped;
}
