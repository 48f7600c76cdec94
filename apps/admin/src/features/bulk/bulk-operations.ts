import { graphql } from "@/graphql/graphql";
import { BulkOutcome } from "./bulk-action";

export const BulkTag = graphql(
  `
    mutation BulkTag(
      $selection: SubscriberSelection!
      $expectedCount: Int!
      $tag: String!
      $startSequences: Boolean!
    ) {
      subscriberBulkTag(
        selection: $selection
        expectedCount: $expectedCount
        tag: $tag
        startSequences: $startSequences
      ) {
        ...BulkOutcome
      }
    }
  `,
  [BulkOutcome],
);

export const BulkUntag = graphql(
  `
    mutation BulkUntag($selection: SubscriberSelection!, $expectedCount: Int!, $tagId: ID!) {
      subscriberBulkUntag(selection: $selection, expectedCount: $expectedCount, tagId: $tagId) {
        ...BulkOutcome
      }
    }
  `,
  [BulkOutcome],
);

export const BulkAddToList = graphql(
  `
    mutation BulkAddToList(
      $selection: SubscriberSelection!
      $expectedCount: Int!
      $listId: ID!
      $startSequences: Boolean!
    ) {
      subscriberBulkAddToList(
        selection: $selection
        expectedCount: $expectedCount
        listId: $listId
        startSequences: $startSequences
      ) {
        ...BulkOutcome
      }
    }
  `,
  [BulkOutcome],
);

export const BulkUnsubscribe = graphql(
  `
    mutation BulkUnsubscribe($selection: SubscriberSelection!, $expectedCount: Int!, $listId: ID) {
      subscriberBulkUnsubscribe(
        selection: $selection
        expectedCount: $expectedCount
        listId: $listId
      ) {
        ...BulkOutcome
      }
    }
  `,
  [BulkOutcome],
);

export const BulkDelete = graphql(
  `
    mutation BulkDelete($selection: SubscriberSelection!, $expectedCount: Int!) {
      subscriberBulkDelete(selection: $selection, expectedCount: $expectedCount) {
        ...BulkOutcome
      }
    }
  `,
  [BulkOutcome],
);

export const BulkRestore = graphql(
  `
    mutation BulkRestore($selection: SubscriberSelection!, $expectedCount: Int!) {
      subscriberBulkRestore(selection: $selection, expectedCount: $expectedCount) {
        ...BulkOutcome
      }
    }
  `,
  [BulkOutcome],
);
