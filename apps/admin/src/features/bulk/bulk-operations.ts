import { graphql } from "@/graphql/graphql";
import { BulkOutcome } from "./bulk-action";

export const BulkTag = graphql(
  `
    mutation BulkTag($selection: SubscriberSelection!, $tag: String!, $startSequences: Boolean!) {
      subscriberBulkTag(selection: $selection, tag: $tag, startSequences: $startSequences) {
        ...BulkOutcome
      }
    }
  `,
  [BulkOutcome],
);

export const BulkUntag = graphql(
  `
    mutation BulkUntag($selection: SubscriberSelection!, $tagId: ID!) {
      subscriberBulkUntag(selection: $selection, tagId: $tagId) {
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
      $listId: ID!
      $startSequences: Boolean!
    ) {
      subscriberBulkAddToList(
        selection: $selection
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
    mutation BulkUnsubscribe($selection: SubscriberSelection!, $listId: ID) {
      subscriberBulkUnsubscribe(selection: $selection, listId: $listId) {
        ...BulkOutcome
      }
    }
  `,
  [BulkOutcome],
);

export const BulkDelete = graphql(
  `
    mutation BulkDelete($selection: SubscriberSelection!) {
      subscriberBulkDelete(selection: $selection) {
        ...BulkOutcome
      }
    }
  `,
  [BulkOutcome],
);

export const BulkRestore = graphql(
  `
    mutation BulkRestore($selection: SubscriberSelection!) {
      subscriberBulkRestore(selection: $selection) {
        ...BulkOutcome
      }
    }
  `,
  [BulkOutcome],
);
