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
  newFollowUp: (listId: string, sequenceId: string): string =>
    `/lists/${listId}/sequences/${sequenceId}/follow-ups/new`,
  followUp: (listId: string, sequenceId: string, followUpId: string): string =>
    `/lists/${listId}/sequences/${sequenceId}/follow-ups/${followUpId}`,
  subscribers: (listId: string): string => `/lists/${listId}/subscribers`,
  signUpForm: (listId: string): string => `/lists/${listId}/form`,
  confirmationEmail: (listId: string): string => `/lists/${listId}/form/confirmation`,
  listSettings: (listId: string): string => `/lists/${listId}/settings`,
  delivery: "/delivery",
  messages: "/delivery/messages",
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
