import { graphql, type ResultOf } from "@/graphql/graphql";

export const SubscriberRow = graphql(`
  fragment SubscriberRow on Subscriber {
    id
    email
    name
    timeZone
    suppression {
      reason
    }
    memberships {
      status
      createdAt
      list {
        id
      }
    }
  }
`);

export type Subscriber = ResultOf<typeof SubscriberRow>;

export type Membership = Subscriber["memberships"][number];

export function membershipOn(listId: string, subscriber: Subscriber): Membership | undefined {
  return subscriber.memberships.find(({ list }) => list.id === listId);
}
