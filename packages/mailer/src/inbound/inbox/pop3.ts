import { once } from "node:events";
import { connect, isIP, type Socket } from "node:net";
import { connect as connectTls } from "node:tls";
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
import { lineReader } from "./line-reader.ts";

// RFC 1939 and RFC 2595. node-pop3 has no STLS, and no way to check the address that it connects to.

const LISTING_BYTES = MAX_LISTED * 100;
const MAX_STATUS_BYTES = 1000;

export async function openPop3(login: InboxLogin): Promise<OpenInbox> {
  const { host, port, security, lookup, ca, signal } = login;
  const plain = connect({ host, port, lookup, signal });
  let socket = withTimeout(plain);
  let readLine = lineReader(socket);

  async function secure(): Promise<void> {
    plain.setTimeout(0);
    const servername = isIP(host) ? undefined : host;
    socket = withTimeout(
      connectTls({ socket: plain, host, servername, ca, rejectUnauthorized: true }),
    );
    // Whatever was sent ahead of the handshake is dropped with the old reader.
    readLine = lineReader(socket);
    await once(socket, "secureConnect", { signal });
  }

  async function sendCommand(command: string | null, ifRefused: string): Promise<void> {
    if (command) socket.write(`${command.replace(/[\r\n]/g, "")}\r\n`);
    const status = await readLine(MAX_STATUS_BYTES);
    if (!status.toString("latin1").startsWith("+OK")) throw new InboxError(ifRefused);
  }

  /** Reads a multi-line response to its end, and keeps the start of it. */
  async function sendMultilineCommand(command: string, maxBytes: number): Promise<Buffer> {
    await sendCommand(command, "The server would not give what is in the mailbox.");
    const lines: Buffer[] = [];
    for (let size = 0; ;) {
      const line = await readLine(maxBytes + 1);
      const isDotted = line[0] === ".".charCodeAt(0);
      if (isDotted && /^\.\r?\n$/.test(line.toString("latin1", 0, 4)))
        return Buffer.concat(lines).subarray(0, maxBytes);
      if (size >= maxBytes) continue;
      lines.push(isDotted ? line.subarray(1) : line);
      size += line.length - Number(isDotted);
    }
  }

  async function listing(command: string): Promise<Map<number, string>> {
    const text = (await sendMultilineCommand(command, LISTING_BYTES)).toString("latin1");
    const rows = [...text.matchAll(/^(\d+) +(\S+).*\r?\n/gm)].slice(0, MAX_LISTED);
    return new Map(rows.map(([, number, value = ""]) => [Number(number), value]));
  }

  try {
    await once(plain, "connect");
    if (security === "TLS") await secure();
    await sendCommand(null, "This is not a POP3 server. Check the port.");
    if (security === "STARTTLS") await sendCommand("STLS", NO_STARTTLS).then(secure);
    await sendCommand(`USER ${login.username}`, SIGN_IN_REFUSED);
    await sendCommand(`PASS ${login.password}`, SIGN_IN_REFUSED);
  } catch (error) {
    socket.destroy();
    throw error;
  }

  return {
    async list() {
      const sizes = await listing("LIST");
      // UIDL is optional.
      const ids = await listing("UIDL").catch(() => null);
      return [...sizes].map(([number, size]) => ({
        id: ids?.get(number) ?? `${number}/${size}`,
        number,
        size: Number(size),
      }));
    },
    read: ({ number }, maxBytes) => sendMultilineCommand(`RETR ${number}`, maxBytes),
    readHeaders: ({ number }) => sendMultilineCommand(`TOP ${number} 0`, MAIL_LIMITS.headerBytes),
    remove: ({ number }) => sendCommand(`DELE ${number}`, NOT_REMOVED),
    close: () => sendCommand("QUIT", NOT_REMOVED).finally(() => socket.destroy()),
  };
}

function withTimeout(socket: Socket): Socket {
  const timeout = Object.assign(new Error("Timed out"), { code: "ETIMEDOUT" });
  // Whoever is reading gets the error.
  return socket.on("error", () => undefined).setTimeout(TIMEOUT_MS, () => socket.destroy(timeout));
}
