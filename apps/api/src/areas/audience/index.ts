// Who the subscribers are, and whether they may be mailed.

// Its part of the schema.
import "./duplicates/graphql/duplicates.ts";
import "./fields/graphql/field.ts";
import "./segments/graphql/audience.ts";
import "./segments/graphql/segment.ts";
import "./subscribers/graphql/mutations.ts";
import "./subscribers/graphql/subscriber.ts";
import "./suppressions/graphql/suppression.ts";
import "./tags/graphql/tag.ts";

export { duplicateScanJob } from "./duplicates/scan-job.ts";

export {
  fieldKeyFor,
  parseFieldChanges,
  parseFieldValue,
  withoutBlanks,
  type FieldValue,
} from "./fields/field-values.ts";
export { formFieldsOf } from "./fields/form-fields.ts";
export { FieldTypeType } from "./fields/graphql/field.ts";
export { createField } from "./fields/operations.ts";

export { addressKeyOf, type Address } from "./people/address-key.ts";
export { followLink, isOwnAddress, type FollowedLink } from "./people/follow-link.ts";
export { keepOptOutsOfList } from "./people/former-addresses.ts";
export { erasedAnywhere, identify, identifyOne, type Identity } from "./people/identify.ts";
export { presentIds, type Addressee } from "./people/people-behind.ts";

export {
  audienceCondition,
  countSubscribers,
  selectionShape,
  type Selection,
} from "./segments/audience.ts";
export { SelectionInput } from "./segments/graphql/filter.ts";
export { SegmentType } from "./segments/graphql/segment.ts";
export { checkFilter, createSegment } from "./segments/operations.ts";
export { segmentReactions } from "./segments/reactions.ts";

export { holdReferences, refuseIfInUse } from "./references/references.ts";

export { carryOptOuts } from "./restore/carry-opt-outs.ts";

export { addSubscriber } from "./subscribers/add-subscriber.ts";
export {
  addUnconfirmed,
  changeConsent,
  requestConsent,
  type Evidence,
  type OwnEvidence,
} from "./subscribers/change-consent.ts";
export {
  markDeleted,
  markRestored,
  purgeExpiredDeletions,
  UNDO_DAYS,
} from "./subscribers/delete-subscriber.ts";
export {
  ensureSubscriber,
  ensureSubscribers,
  lockSubscriber,
  type NewSubscriber,
} from "./subscribers/ensure-subscribers.ts";
export { ensureVisitor } from "./subscribers/ensure-visitor.ts";
export { erase } from "./subscribers/erase-subscriber.ts";
export { callerEvidence, SubscriberPayload } from "./subscribers/graphql/mutations.ts";
export { ConsentSourceType } from "./subscribers/graphql/subscriber.ts";
export { listsToLeave, optOut, optOutAtProvider } from "./subscribers/opt-out.ts";
export { removeMembers } from "./subscribers/remove-members.ts";
export { searchCondition } from "./subscribers/search-condition.ts";
export { storeDetails } from "./subscribers/store-details.ts";
export { undoUnsubscribe } from "./subscribers/undo-unsubscribe.ts";
export { unsubscribeFromLists } from "./subscribers/unsubscribe.ts";
export { applyDetails, subscriberInput } from "./subscribers/update-subscriber.ts";

export {
  activeSuppressions,
  SUPPRESSED_BECAUSE,
  unmailable,
} from "./suppressions/active-suppressions.ts";
export { lift, suppress } from "./suppressions/change-suppressions.ts";
export { addSuppression } from "./suppressions/operations.ts";

export { TagType } from "./tags/graphql/tag.ts";
export { createTag } from "./tags/operations.ts";
export {
  addTags,
  ensureTags,
  tagKey,
  tagName,
  tagSubscribers,
  untagSubscribers,
} from "./tags/tag-subscribers.ts";
