import { queryOnce } from "@/graphql/client";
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
  withDefault: Impact;
  /** With the other answer to catching up, if anyone depends on that. */
  withAlternative?: Impact;
}

/** Both answers are fetched before either is shown, so figures never lag behind the choice. */
export async function readImpacts(
  sequenceId: string,
  change: Change,
): Promise<{ impacts?: Impacts; userErrors: readonly UserError[] }> {
  const { impact: withDefault, userErrors } = await queryOnce(ImpactQuery, { sequenceId, change });
  if (!withDefault) return { userErrors };
  if (!withDefault.catchUp?.peopleCount) return { impacts: { withDefault }, userErrors };

  const catchUp = !withDefault.catchUp.byDefault;
  const other = await queryOnce(ImpactQuery, { sequenceId, change: { ...change, catchUp } });
  return other.impact
    ? { impacts: { withDefault, withAlternative: other.impact }, userErrors }
    : other;
}
