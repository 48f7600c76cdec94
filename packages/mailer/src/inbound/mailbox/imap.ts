import { isIP } from "node:net";
import { MAIL_LIMITS } from "../parse-mail.ts";
import {
  MailboxError,
  MOST_LISTED,
  NO_STARTTLS,
  NOT_REMOVED,
  SIGN_IN_REFUSED,
  SILENCE_MS,
  type MailboxAccount,
  type OpenMailbox,
} from "./mailbox.ts";

const NOT_GIVEN = "The server would not give a mail that it had listed.";

export async function openImap(account: MailboxAccount): Promise<OpenMailbox> {
  const { host, port, security, lookup, ca, signal } = account;
  // Most processes never collect mail, and need not load this.
  const { ImapFlow } = await import("imapflow");
  const client = new ImapFlow({
    host,
    port,
    servername: isIP(host) ? undefined : host,
    secure: security === "TLS",
    doSTARTTLS: security === "TLS" ? undefined : security === "STARTTLS",
    // These reach the first connection too, when it is a plain one.
    tls: { lookup, ca, rejectUnauthorized: true },
    auth: { user: account.username, pass: account.password },
    logger: false,
    disableAutoIdle: true,
    connectionTimeout: SILENCE_MS,
    greetingTimeout: SILENCE_MS,
    socketTimeout: SILENCE_MS,
    maxLiteralSize: MAIL_LIMITS.bytes * 2,
    maxLineLength: MAIL_LIMITS.headerBytes,
  });
  // The command in hand fails with the same error.
  client.on("error", () => undefined);
  signal.addEventListener("abort", () => client.close(), { once: true });

  const inbox = await client
    .connect()
    .then(() => client.mailboxOpen("INBOX"))
    .catch((error: Error & { authenticationFailed?: boolean }) => {
      client.close();
      if (error.authenticationFailed) throw new MailboxError(SIGN_IN_REFUSED);
      throw /support STARTTLS/i.test(error.message) ? new MailboxError(NO_STARTTLS) : error;
    });

  return {
    async list() {
      if (inbox.exists === 0) return [];
      const range = `1:${Math.min(inbox.exists, MOST_LISTED)}`;
      const listed = await client.fetchAll(range, { uid: true, size: true });
      return listed.flatMap(({ uid, size = 0 }) =>
        uid ? { id: `${inbox.uidValidity}/${uid}`, number: uid, size } : [],
      );
    },
    async read({ number }, maxLength) {
      const found = await client.fetchOne(number, { source: { maxLength } }, { uid: true });
      if (!found || !found.source) throw new MailboxError(NOT_GIVEN);
      return found.source.subarray(0, maxLength);
    },
    async readHeaders({ number }) {
      const found = await client.fetchOne(number, { headers: true }, { uid: true });
      if (!found || !found.headers) throw new MailboxError(NOT_GIVEN);
      return found.headers.subarray(0, MAIL_LIMITS.headerBytes);
    },
    async remove({ number }) {
      if (!(await client.messageDelete([number], { uid: true })))
        throw new MailboxError(NOT_REMOVED);
    },
    close: () => client.logout().finally(() => client.close()),
  };
}
