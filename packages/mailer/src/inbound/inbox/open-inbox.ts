import { openImap } from "./imap.ts";
import { InboxError, type InboxLogin, type OpenInbox } from "./inbox.ts";
import { openPop3 } from "./pop3.ts";

export function openInbox(login: InboxLogin): Promise<OpenInbox> {
  return login.protocol === "IMAP" ? openImap(login) : openPop3(login);
}

const BY_CODE: [RegExp, string][] = [
  [/ENOTFOUND|EAI_AGAIN/, "No server has that name. Check its spelling."],
  [/ECONNREFUSED/, "The server refused the connection. Check the port."],
  [/TIME|ABORT/i, "The server did not answer in time. Check the port and the encryption."],
  [/CERT|UNABLE_TO_VERIFY/, "The server's certificate cannot be trusted, or is for another name."],
  [/SSL|TLS|EPROTO/, "The server does not speak TLS on this port. Check the encryption."],
];

/** What went wrong with an inbox, in a sentence. */
export function describeInboxFailure(error: unknown): string {
  if (error instanceof InboxError) return error.message;
  const code = String((error as { code?: unknown } | null)?.code);
  return BY_CODE.find(([pattern]) => pattern.test(code))?.[1] ?? "The server ended the connection.";
}
