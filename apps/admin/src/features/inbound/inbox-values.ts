import { graphql, type ResultOf } from "@/graphql/graphql";
import { readWholeNumber } from "@/ui/forms/whole-number";

export const InboxSettings = graphql(`
  fragment InboxSettings on Inbox {
    address
    postmarkWebhookUrl
    mailbox {
      protocol
      security
      host
      port
      username
      collectedAt
      problem
    }
  }
`);

export type Inbox = ResultOf<typeof InboxSettings>;
type InboxLoginInput = ReturnType<typeof graphql.scalar<"InboxMailboxInput">>;

export interface InboxValues {
  address: string;
  collects: boolean;
  /** The inbox login. It keeps the API's name, so that the API's errors find their fields. */
  mailbox: Omit<InboxLoginInput, "port" | "password"> & { port: string; password: string };
}

export function defaultPort({
  protocol,
  security,
}: Pick<InboxLoginInput, "protocol" | "security">): number {
  if (protocol === "IMAP") return security === "TLS" ? 993 : 143;
  return security === "TLS" ? 995 : 110;
}

export function toInboxValues({ address, mailbox: login }: Inbox): InboxValues {
  return {
    address: address ?? "",
    collects: login !== null,
    mailbox: {
      protocol: login?.protocol ?? "IMAP",
      security: login?.security ?? "TLS",
      host: login?.host ?? "",
      port: login && login.port !== defaultPort(login) ? String(login.port) : "",
      username: login?.username ?? "",
      password: "",
    },
  };
}

export function toInboxLoginInput({
  collects,
  mailbox: login,
}: InboxValues): InboxLoginInput | null {
  return collects ? { ...login, port: readWholeNumber(login.port) ?? defaultPort(login) } : null;
}
