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
type MailboxInput = ReturnType<typeof graphql.scalar<"InboxMailboxInput">>;

export interface InboxValues {
  address: string;
  collects: boolean;
  mailbox: Omit<MailboxInput, "port" | "password"> & { port: string; password: string };
}

export function usualPort({
  protocol,
  security,
}: Pick<MailboxInput, "protocol" | "security">): number {
  if (protocol === "IMAP") return security === "TLS" ? 993 : 143;
  return security === "TLS" ? 995 : 110;
}

export function toInboxValues({ address, mailbox }: Inbox): InboxValues {
  return {
    address: address ?? "",
    collects: mailbox !== null,
    mailbox: {
      protocol: mailbox?.protocol ?? "IMAP",
      security: mailbox?.security ?? "TLS",
      host: mailbox?.host ?? "",
      port: mailbox && mailbox.port !== usualPort(mailbox) ? String(mailbox.port) : "",
      username: mailbox?.username ?? "",
      password: "",
    },
  };
}

export function toMailboxInput({ collects, mailbox }: InboxValues): MailboxInput | null {
  return collects
    ? { ...mailbox, port: readWholeNumber(mailbox.port) ?? usualPort(mailbox) }
    : null;
}
