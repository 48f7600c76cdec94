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
  mailbox: "/mailbox",
  mail: (mailId: string): string => `/mailbox/${mailId}`,
  settings: "/settings",
  apiKeys: "/settings/api-keys",
};
