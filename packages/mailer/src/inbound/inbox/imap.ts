import { isIP } from "node:net";
import { MAIL_LIMITS } from "../parse-mail.ts";
import {
  InboxError,
  MAX_LISTED,
  NO_STARTTLS,
  NOT_REMOVED,
  SIGN_IN_REFUSED,
  TIMEOUT_MS,
  type InboxLogin,
  type OpenInbox,
} from "./inbox.ts";

const FETCH_REFUSED = "The server would not give a mail that it had listed.";

export async function openImap(login: InboxLogin): Promise<OpenInbox> {
  const { host, port, security, lookup, ca, signal } = login;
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
    auth: { user: login.username, pass: login.password },
    logger: false,
    disableAutoIdle: true,
    connectionTimeout: TIMEOUT_MS,
    greetingTimeout: TIMEOUT_MS,
    socketTimeout: TIMEOUT_MS,
    maxLiteralSize: MAIL_LIMITS.bytes * 2,
    maxLineLength: MAIL_LIMITS.headerBytes,
  });
  // The running command fails with the same error.
  client.on("error", () => undefined);
  signal.addEventListener("abort", () => client.close(), { once: true });

  const folder = await client
    .connect()
    .then(() => client.mailboxOpen("INBOX"))
    .catch((error: Error & { authenticationFailed?: boolean }) => {
      client.close();
      if (error.authenticationFailed) throw new InboxError(SIGN_IN_REFUSED);
      throw /support STARTTLS/i.test(error.message) ? new InboxError(NO_STARTTLS) : error;
    });

  return {
    async list() {
      if (folder.exists === 0) return [];
      const range = `1:${Math.min(folder.exists, MAX_LISTED)}`;
      const listed = await client.fetchAll(range, { uid: true, size: true });
      return listed.flatMap(({ uid, size = 0 }) =>
        uid ? { id: `${folder.uidValidity}/${uid}`, number: uid, size } : [],
      );
    },
    async read({ number }, maxLength) {
      const found = await client.fetchOne(number, { source: { maxLength } }, { uid: true });
      if (!found || !found.source) throw new InboxError(FETCH_REFUSED);
      return found.source.subarray(0, maxLength);
    },
    async readHeaders({ number }) {
      const found = await client.fetchOne(number, { headers: true }, { uid: true });
      if (!found || !found.headers) throw new InboxError(FETCH_REFUSED);
      return found.headers.subarray(0, MAIL_LIMITS.headerBytes);
    },
    async remove({ number }) {
      if (!(await client.messageDelete([number], { uid: true }))) throw new InboxError(NOT_REMOVED);
    },
    close: () => client.logout().finally(() => client.close()),
  };
}
