import { graphql, type ResultOf } from "@/graphql/graphql";

export const SuppressionRow = graphql(`
  fragment SuppressionRow on Suppression {
    id
    email
    reason
    detail
    createdAt
  }
`);

export type Suppression = ResultOf<typeof SuppressionRow>;

export const reasons: Record<Suppression["reason"], { label: string; beforeLifting: string }> = {
  HARD_BOUNCE: {
    label: "Address does not exist",
    beforeLifting:
      "Do this only if you know that the address works now: more bounces can send your other emails to spam.",
  },
  SOFT_BOUNCES: {
    label: "Kept bouncing",
    beforeLifting: "Do this only if you know that their mailbox takes email again.",
  },
  COMPLAINT: {
    label: "Marked you as spam",
    beforeLifting:
      "Do this only if they have asked you to. Postmark’s support must lift a spam complaint on their side first.",
  },
  REFUSED: {
    label: "Refused by the provider",
    beforeLifting: "The provider gave no reason, and may refuse the address again.",
  },
  MANUAL: { label: "Added by hand", beforeLifting: "Check first why it was added." },
};
