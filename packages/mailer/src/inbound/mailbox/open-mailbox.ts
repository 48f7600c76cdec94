import { openImap } from "./imap.ts";
import { MailboxError, type MailboxAccount, type OpenMailbox } from "./mailbox.ts";
import { openPop3 } from "./pop3.ts";

export function openMailbox(account: MailboxAccount): Promise<OpenMailbox> {
  return account.protocol === "IMAP" ? openImap(account) : openPop3(account);
}

const BY_CODE: [RegExp, string][] = [
  [/ENOTFOUND|EAI_AGAIN/, "No server has that name. Check its spelling."],
  [/ECONNREFUSED/, "The server refused the connection. Check the port."],
  [/TIME|ABORT/i, "The server did not answer in time. Check the port and the encryption."],
  [/CERT|UNABLE_TO_VERIFY/, "The server's certificate cannot be trusted, or is for another name."],
  [/SSL|TLS|EPROTO/, "The server does not speak TLS on this port. Check the encryption."],
];

/** What went wrong with a mailbox, in a sentence. */
export function describeMailboxFailure(error: unknown): string {
  if (error instanceof MailboxError) return error.message;
  const code = String((error as { code?: unknown } | null)?.code);
  return BY_CODE.find(([pattern]) => pattern.test(code))?.[1] ?? "The server ended the connection.";
}
