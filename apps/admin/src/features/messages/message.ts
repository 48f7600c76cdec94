import { graphql, type ResultOf } from "@/graphql/graphql";

export const MessageRow = graphql(`
  fragment MessageRow on Message {
    id
    to
    subject
    status
    reason
    awaitsOperator
    bounce
    createdAt
    deliveredAt
    complainedAt
    dismissedAt
  }
`);

export type Message = ResultOf<typeof MessageRow>;
