import { once } from "node:events";
import { createServer, type AddressInfo, type Socket } from "node:net";
import { TLSSocket } from "node:tls";
import { imapSession } from "./imap-session.ts";
import type { MailStore, StoredMail } from "./mail-store.ts";
import { pop3Session } from "./pop3-session.ts";

interface InboxStandIn extends MailStore {
  port: number;
  add(raw: string | Buffer, fault?: StoredMail["fault"]): StoredMail;
  /** Every line that a client sent. */
  receivedLines: string[];
  connections(): number;
  close(): Promise<void>;
}

interface Options {
  protocol: "IMAP" | "POP3";
  /** With a certificate it offers STARTTLS, or starts with TLS if `isImplicit`. */
  tls?: { key: string; cert: string; isImplicit?: boolean };
}

/** A POP3 or IMAP server on loopback, with one inbox. */
export async function startInboxStandIn({ protocol, tls }: Options): Promise<InboxStandIn> {
  const store: MailStore = { username: "inbox", password: "open sesame", mails: [] };
  const receivedLines: string[] = [];
  const sockets: Socket[] = [];
  let lastUid = 0;

  const server = createServer({ noDelay: true }, (plain) => {
    sockets.push(plain.on("error", () => undefined));
    let socket = plain;
    let pending = "";
    const session = (protocol === "IMAP" ? imapSession : pop3Session)(store, {
      write: (text) => socket.write(text, "latin1"),
      end: () => socket.end(),
      canUpgrade: () => Boolean(tls) && socket === plain,
      upgrade,
    });
    function receive(chunk: Buffer): void {
      const lines = (pending + chunk.toString()).split("\r\n");
      pending = lines.pop() ?? "";
      receivedLines.push(...lines);
      for (const line of lines) session.receive(line);
    }
    function upgrade(): void {
      socket = new TLSSocket(plain.off("data", receive), { isServer: true, ...tls });
      socket.on("error", () => undefined).on("data", receive);
    }
    if (tls?.isImplicit) upgrade();
    else plain.on("data", receive);
    socket.write(session.greeting);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");

  return Object.assign(store, {
    port: (server.address() as AddressInfo).port,
    receivedLines,
    connections: () => sockets.length,
    add(raw: string | Buffer, fault?: StoredMail["fault"]) {
      const mail = { uid: ++lastUid, raw: Buffer.from(raw).toString("latin1"), fault };
      store.mails.push(mail);
      return mail;
    },
    async close() {
      for (const socket of sockets) socket.destroy();
      await once(server.close(), "close");
    },
  });
}
