import { graphql } from "@/graphql/graphql";

/** Some of the workspace's subscribers: those who match every part that is given. */
export type Selection = ReturnType<typeof graphql.scalar<"SubscriberSelection">>;

export const SelectionCount = graphql(`
  query SelectionCount($selection: SubscriberSelection!) {
    subscribers(first: 1, selection: $selection) {
      totalCount
    }
  }
`);
