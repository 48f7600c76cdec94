import { once } from "node:events";
import { isIP, Socket } from "node:net";
import { Readable } from "node:stream";
import { rootCertificates } from "node:tls";
import SMTPConnection from "nodemailer/lib/smtp-connection";
import type { Dns } from "../../dns/resolver.ts";
import { failureOf, type SmtpFailure } from "./smtp-failure.ts";

export type SmtpSecurity = "STARTTLS" | "TLS" | "NONE";

export interface SmtpOptions {
  dns: Dns;
  /** Called with the exact IP address that a socket is about to use. */
  mayConnect(address: string): boolean;
  /** Null for this machine's name. */
  heloName: string | null;
  /** For reaching a server: its address, greeting, TLS and sign-in. */
  connectSeconds: number;
  /** For one email, from its envelope to the server's final reply. */
  sendSeconds: number;
  /** How long a call goes on starting emails. The rest are deferred. */
  timeSliceSeconds?: number;
  /** Trusted besides the usual ones, in PEM form. */
  extraCertificates?: string | null;
}

export interface Endpoint {
  host: string;
  port: number;
  /** `OPPORTUNISTIC` encrypts if it can, whatever the certificate, as mail servers do (RFC 7435). */
  security: SmtpSecurity | "OPPORTUNISTIC";
  login?: { user: string; pass: string };
  addressesOf(host: string): Promise<string[]>;
}

export interface RawEmail {
  from: string;
  to: string;
  raw: Buffer;
}

export interface Connection {
  host: string;
  isOpen(): boolean;
  /** Null when the server took it. Afterwards the connection is ready for another, or closed. */
  send(rawEmail: RawEmail): Promise<SmtpFailure | null>;
  quit(): void;
}

const CHUNK_BYTES = 64 * 1024;

/**
 * Uses nodemailer's single connection, on a socket of our own. Its pool would look the host up for
 * itself, and would not say how far an email had got when a connection dropped.
 */
export async function connect(
  endpoint: Endpoint,
  options: SmtpOptions,
): Promise<Connection | SmtpFailure> {
  const { host, login } = endpoint;
  const ended = new AbortController();
  let smtp: SMTPConnection | undefined;

  async function open(): Promise<SMTPConnection> {
    const socket = await openSocket(endpoint, options, ended.signal);
    const opened = (smtp = new SMTPConnection(settingsFor(endpoint, options, socket)));
    await new Promise<void>((resolve, reject) => {
      // This listener stays, so that a later fault of an idle connection is not thrown.
      opened.on("error", reject);
      opened.connect((error) => {
        if (error) reject(error);
        else if (login)
          opened.login({ ...login }, (loginError) => (loginError ? reject(loginError) : resolve()));
        else resolve();
      });
    });
    return opened;
  }

  try {
    return toConnection(await withTimeout(options.connectSeconds, open()), host, options);
  } catch (error) {
    smtp?.close();
    ended.abort();
    return failureOf(host, "CONNECT", error);
  }
}

async function openSocket(
  endpoint: Endpoint,
  options: SmtpOptions,
  signal: AbortSignal,
): Promise<Socket> {
  const { host, port } = endpoint;
  const addresses = isIP(host) ? [host] : await endpoint.addressesOf(host);
  signal.throwIfAborted();
  if (addresses.length === 0) throw new Error("the name has no address");
  if (!addresses.every((address) => options.mayConnect(address))) {
    throw Object.assign(new Error("it is a private or local address"), { code: "EPRIVATE" });
  }
  const found = addresses.map((address) => ({ address, family: isIP(address) }));
  // Whatever is under way has a timer, so only an idle socket lets the process end.
  const socket = new Socket({ signal }).unref().on("error", () => undefined);
  socket.connect({
    host,
    port,
    autoSelectFamily: true,
    autoSelectFamilyAttemptTimeout: 2500,
    lookup: (_host, _options, done) => setImmediate(done, null, found),
  });
  await once(socket, "connect");
  return socket;
}

function settingsFor(
  { host, port, security }: Endpoint,
  options: SmtpOptions,
  socket: Socket,
): SMTPConnection.Options {
  const { extraCertificates } = options;
  const timeoutMs = (options.connectSeconds + options.sendSeconds) * 1000;
  return {
    host,
    port,
    connection: socket,
    name: options.heloName ?? undefined,
    secure: security === "TLS",
    requireTLS: security === "STARTTLS",
    ignoreTLS: security === "NONE",
    opportunisticTLS: security === "OPPORTUNISTIC",
    tls: {
      rejectUnauthorized: security !== "OPPORTUNISTIC",
      ...(extraCertificates && { ca: [...rootCertificates, extraCertificates] }),
    },
    // Our own limits come first: these restart with every byte, so a server that trickles data
    // would never hit them.
    connectionTimeout: timeoutMs,
    greetingTimeout: timeoutMs,
    socketTimeout: timeoutMs,
    socketCloseTimeout: 0,
    maxResponseSize: 64 * 1024,
  };
}

function toConnection(smtp: SMTPConnection, host: string, options: SmtpOptions): Connection {
  const runCommand = (command: (done: (error: Error | null) => void) => void, seconds: number) =>
    withTimeout(
      seconds,
      new Promise<void>((resolve, reject) =>
        command((error) => (error ? reject(error) : resolve())),
      ),
    );

  return {
    host,
    isOpen: () => !smtp.destroyed,
    quit: () => smtp.quit(),
    async send({ from, to, raw }) {
      // The library reads this only once the server has asked for the content.
      const content = Readable.from(chunksOf(raw), { objectMode: false });
      try {
        const envelope = { from, to, size: raw.length };
        await runCommand((done) => smtp.send(envelope, content, done), options.sendSeconds);
        return null;
      } catch (error) {
        const failure = failureOf(host, content.readableEnded ? "CONTENT" : "ENVELOPE", error);
        if (!failure.reply) smtp.close();
        else await runCommand((done) => smtp.reset(done), 2).catch(() => smtp.close());
        return failure;
      }
    },
  };
}

function* chunksOf(raw: Buffer): Generator<Buffer> {
  for (let start = 0; start < raw.length; start += CHUNK_BYTES) {
    yield raw.subarray(start, start + CHUNK_BYTES);
  }
}

export async function withTimeout<Result>(seconds: number, work: Promise<Result>): Promise<Result> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_resolve, reject) => {
    timer = setTimeout(() => reject(new Error(`no answer in ${seconds} seconds`)), seconds * 1000);
  });
  return Promise.race([work, late]).finally(() => clearTimeout(timer));
}
