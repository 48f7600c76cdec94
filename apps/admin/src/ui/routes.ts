/** Every address in the admin. Features link to each other through this, not by importing. */
export const routes = {
  home: "/",
  signIn: "/sign-in",
  lists: "/lists",
  newList: "/lists/new",
  list: (listId: string): string => `/lists/${listId}`,
  sequences: (listId: string): string => `/lists/${listId}/sequences`,
  sequence: (listId: string, sequenceId: string): string =>
    `/lists/${listId}/sequences/${sequenceId}`,
  newSequence: (listId: string): string => `/lists/${listId}/sequences/new`,
  sequenceSettings: (listId: string, sequenceId: string): string =>
    `/lists/${listId}/sequences/${sequenceId}/settings`,
  newFollowUp: (listId: string, sequenceId: string): string =>
    `/lists/${listId}/sequences/${sequenceId}/follow-ups/new`,
  followUp: (listId: string, sequenceId: string, followUpId: string): string =>
    `/lists/${listId}/sequences/${sequenceId}/follow-ups/${followUpId}`,
  subscribers: (listId: string): string => `/lists/${listId}/subscribers`,
  signUpForm: (listId: string): string => `/lists/${listId}/form`,
  confirmationEmail: (listId: string): string => `/lists/${listId}/form/confirmation`,
  listStats: (listId: string): string => `/lists/${listId}/stats`,
  listSettings: (listId: string): string => `/lists/${listId}/settings`,
  broadcasts: "/broadcasts",
  broadcast: (broadcastId: string): string => `/broadcasts/${broadcastId}`,
  allSubscribers: "/subscribers",
  subscriber: (subscriberId: string): string => `/subscribers/${subscriberId}`,
  tagged: (tagId: string): string => `/subscribers?tag=${tagId}`,
  inSegment: (segmentId: string): string => `/subscribers?segment=${segmentId}`,
  deletedSubscribers: "/subscribers/deleted",
  segments: "/subscribers/segments",
  newSegment: "/subscribers/segments/new",
  segment: (segmentId: string): string => `/subscribers/segments/${segmentId}`,
  tags: "/subscribers/tags",
  fields: "/subscribers/fields",
  duplicates: "/subscribers/duplicates",
  imports: "/subscribers/imports",
  newImport: (listId?: string | null): string =>
    `/subscribers/imports/new${listId ? `?list=${listId}` : ""}`,
  import: (importId: string): string => `/subscribers/imports/${importId}`,
  delivery: "/delivery",
  messages: "/delivery/messages",
  messagesOf: (broadcastId: string, status: string): string =>
    `/delivery/messages?broadcast=${broadcastId}&status=${status}`,
  blockedMessages: "/delivery/messages?status=BLOCK",
  message: (messageId: string): string => `/delivery/messages/${messageId}`,
  suppressions: "/delivery/suppressions",
  suppressionsOf: (email: string): string =>
    `/delivery/suppressions?search=${encodeURIComponent(email)}`,
  mailbox: "/mailbox",
  mail: (mailId: string): string => `/mailbox/${mailId}`,
  settings: "/settings",
  sendingSettings: "/settings/sending",
  apiKeys: "/settings/api-keys",
};
