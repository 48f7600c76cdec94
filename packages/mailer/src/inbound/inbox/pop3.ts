import { once } from "node:events";
import { connect, isIP, type Socket } from "node:net";
import { connect as connectTls } from "node:tls";
import { MAIL_LIMITS } from "../parse-mail.ts";
import {
  InboxError,
  MOST_LISTED,
  NO_STARTTLS,
  NOT_REMOVED,
  SIGN_IN_REFUSED,
  SILENCE_MS,
  type InboxLogin,
  type OpenInbox,
} from "./inbox.ts";
import { lineReader } from "./line-reader.ts";

// RFC 1939 and RFC 2595. node-pop3 has no STLS, and no way to check the address that it connects to.

const LISTING_BYTES = MOST_LISTED * 100;
const LONGEST_STATUS = 1000;

export async function openPop3(login: InboxLogin): Promise<OpenInbox> {
  const { host, port, security, lookup, ca, signal } = login;
  const plain = connect({ host, port, lookup, signal });
  let socket = watched(plain);
  let readLine = lineReader(socket);

  async function secure(): Promise<void> {
    plain.setTimeout(0);
    const servername = isIP(host) ? undefined : host;
    socket = watched(connectTls({ socket: plain, host, servername, ca, rejectUnauthorized: true }));
    // Whatever was sent ahead of the handshake is dropped with the old reader.
    readLine = lineReader(socket);
    await once(socket, "secureConnect", { signal });
  }

  async function ask(command: string | null, ifRefused: string): Promise<void> {
    if (command) socket.write(`${command.replace(/[\r\n]/g, "")}\r\n`);
    const status = await readLine(LONGEST_STATUS);
    if (!status.toString("latin1").startsWith("+OK")) throw new InboxError(ifRefused);
  }

  /** Reads a long answer to its end, and keeps the start of it. */
  async function askLong(command: string, mostBytes: number): Promise<Buffer> {
    await ask(command, "The server would not give what is in the mailbox.");
    const lines: Buffer[] = [];
    for (let size = 0; ;) {
      const line = await readLine(mostBytes + 1);
      const isDotted = line[0] === ".".charCodeAt(0);
      if (isDotted && /^\.\r?\n$/.test(line.toString("latin1", 0, 4)))
        return Buffer.concat(lines).subarray(0, mostBytes);
      if (size >= mostBytes) continue;
      lines.push(isDotted ? line.subarray(1) : line);
      size += line.length - Number(isDotted);
    }
  }

  async function listing(command: string): Promise<Map<number, string>> {
    const text = (await askLong(command, LISTING_BYTES)).toString("latin1");
    const rows = [...text.matchAll(/^(\d+) +(\S+).*\r?\n/gm)].slice(0, MOST_LISTED);
    return new Map(rows.map(([, number, value = ""]) => [Number(number), value]));
  }

  try {
    await once(plain, "connect");
    if (security === "TLS") await secure();
    await ask(null, "This is not a POP3 server. Check the port.");
    if (security === "STARTTLS") await ask("STLS", NO_STARTTLS).then(secure);
    await ask(`USER ${login.username}`, SIGN_IN_REFUSED);
    await ask(`PASS ${login.password}`, SIGN_IN_REFUSED);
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
    read: ({ number }, mostBytes) => askLong(`RETR ${number}`, mostBytes),
    readHeaders: ({ number }) => askLong(`TOP ${number} 0`, MAIL_LIMITS.headerBytes),
    remove: ({ number }) => ask(`DELE ${number}`, NOT_REMOVED),
    close: () => ask("QUIT", NOT_REMOVED).finally(() => socket.destroy()),
  };
}

function watched(socket: Socket): Socket {
  const silence = Object.assign(new Error("Timed out"), { code: "ETIMEDOUT" });
  // Whoever is reading gets the error.
  return socket.on("error", () => undefined).setTimeout(SILENCE_MS, () => socket.destroy(silence));
}
