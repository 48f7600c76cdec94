import { graphql, type ResultOf } from "@/graphql/graphql";

export const SubscriberRow = graphql(`
  fragment SubscriberRow on Subscriber {
    id
    email
    name
    timeZone
    createdAt
    deletedAt
    suppression {
      reason
    }
    tags {
      id
      name
    }
    memberships {
      status
      createdAt
      list {
        id
        name
      }
    }
  }
`);

export type Subscriber = ResultOf<typeof SubscriberRow>;

export type Membership = Subscriber["memberships"][number];

export function membershipOn(
  listId: string | null | undefined,
  subscriber: Subscriber,
): Membership | undefined {
  return subscriber.memberships.find(({ list }) => list.id === listId);
}

/** Across all their lists, the status that gets them the most mail. */
export function overallStatus({ memberships }: Subscriber): Membership["status"] | undefined {
  return (["ACTIVE", "PENDING", "UNSUBSCRIBED"] as const).find((status) =>
    memberships.some((membership) => membership.status === status),
  );
}
