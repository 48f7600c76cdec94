import { read } from "@/graphql/client";
import { graphql, type ResultOf } from "@/graphql/graphql";
import type { UserError } from "@/ui/outcome";

const ImpactQuery = graphql(`
  query SequenceImpact($sequenceId: ID!, $change: SequenceChangeInput!) {
    sequenceImpact(sequenceId: $sequenceId, change: $change) {
      impact {
        movedCount
        mailedWithinHourCount
        finishingCount
        isEstimate
        catchUp {
          peopleCount
          byDefault
        }
      }
      userErrors {
        field
        message
      }
    }
  }
`);

export type Change = ReturnType<typeof graphql.scalar<"SequenceChangeInput">>;

export type Impact = NonNullable<ResultOf<typeof ImpactQuery>["sequenceImpact"]["impact"]>;

export interface Impacts {
  usual: Impact;
  /** With the other answer to catching up, if anyone depends on that. */
  otherwise?: Impact;
}

/** Both answers are fetched before either is shown, so figures never lag behind the choice. */
export async function readImpacts(
  sequenceId: string,
  change: Change,
): Promise<{ impacts?: Impacts; userErrors: readonly UserError[] }> {
  const { impact: usual, userErrors } = await read(ImpactQuery, { sequenceId, change });
  if (!usual) return { userErrors };
  if (!usual.catchUp?.peopleCount) return { impacts: { usual }, userErrors };

  const catchUp = !usual.catchUp.byDefault;
  const other = await read(ImpactQuery, { sequenceId, change: { ...change, catchUp } });
  return other.impact ? { impacts: { usual, otherwise: other.impact }, userErrors } : other;
}
