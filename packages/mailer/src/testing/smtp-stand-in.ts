import { once } from "node:events";
import type { AddressInfo, Socket } from "node:net";
import { buffer } from "node:stream/consumers";
import { SMTPServer } from "smtp-server";
import { issueCertificates } from "./certificates.ts";

interface ReceivedMail {
  from: string;
  to: string;
  raw: string;
  secure: boolean;
  heloName: string;
  connectionId: string;
}

type Step = "CONNECT" | "MAIL" | "RCPT" | "DATA";

/** A refusal such as "550 5.1.1 No such user", "DROP" to cut the connection, or null to go on. */
type Verdict = string | null | undefined;

interface SmtpStandInOptions {
  security?: "STARTTLS" | "TLS" | "NONE";
  login?: { username: string; password: string };
  sizeLimit?: number;
  /** It offers TLS, but no version that a client accepts. */
  brokenTls?: boolean;
  /** `address` is the sender at MAIL, and the recipient after it. It may take its time. */
  decide?: (step: Step, address: string) => Verdict | Promise<Verdict>;
}

export interface SmtpStandIn extends Pick<SmtpStandInOptions, "decide"> {
  port: number;
  /** The authority behind its certificate, which is for 127.0.0.1 and smtp.example.com. */
  authority: string;
  /** All that it has taken, also where it then dropped the connection instead of saying so. */
  received: ReceivedMail[];
  connections: number;
  signIns: number;
  dropConnections(): void;
  close(): Promise<void>;
}

let certificates: ReturnType<typeof issueCertificates> | undefined;

/** A real SMTP server on loopback. */
export async function startSmtpStandIn(options: SmtpStandInOptions = {}): Promise<SmtpStandIn> {
  const { security = "STARTTLS", login } = options;
  const { authority, key, cert } = (certificates ??= issueCertificates());
  const sockets = new Set<Socket>();

  async function answer(
    step: Step,
    address: string,
    done: (error?: Error) => void,
    accept = () => {},
  ) {
    const verdict = await standIn.decide?.(step, address);
    if (!verdict || verdict === "DROP") accept();
    if (verdict === "DROP") standIn.dropConnections();
    else done(verdict ? refusal(verdict) : undefined);
  }

  const server = new SMTPServer({
    key,
    cert,
    secure: security === "TLS",
    ...(options.brokenTls && { minVersion: "TLSv1", maxVersion: "TLSv1" }),
    size: options.sizeLimit,
    disabledCommands: security === "NONE" ? ["STARTTLS"] : [],
    authOptional: !login,
    allowInsecureAuth: true,
    disableReverseLookup: true,
    hideENHANCEDSTATUSCODES: true,
    onConnect: (_session, done) => void answer("CONNECT", "", done),
    onMailFrom: ({ address }, _session, done) => void answer("MAIL", address, done),
    onRcptTo: ({ address }, _session, done) => void answer("RCPT", address, done),
    onAuth({ username, password }, _session, done) {
      standIn.signIns++;
      if (username === login?.username && password === login?.password)
        done(null, { user: username });
      else done(refusal(`535 5.7.8 ${password} is not the password`));
    },
    onData(stream, { envelope, secure, hostNameAppearsAs, id }, done) {
      const from = envelope.mailFrom ? envelope.mailFrom.address : "";
      const to = envelope.rcptTo.map(({ address }) => address).join();
      const mail = { from, to, secure, heloName: hostNameAppearsAs || "", connectionId: id };
      buffer(stream).then(
        (raw) =>
          answer("DATA", to, done, () => standIn.received.push({ ...mail, raw: String(raw) })),
        done,
      );
    },
  });
  // Clients that refuse its certificate, and connections that it drops, are part of the job.
  server.on("error", () => undefined);
  server.server.on("connection", (socket: Socket) => {
    standIn.connections++;
    sockets.add(socket.once("close", () => sockets.delete(socket)));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");

  const standIn: SmtpStandIn = {
    port: (server.server.address() as AddressInfo).port,
    authority,
    received: [],
    connections: 0,
    signIns: 0,
    decide: options.decide,
    dropConnections: () => sockets.forEach((socket) => socket.destroy()),
    close() {
      standIn.dropConnections();
      return new Promise((resolve) => server.server.close(() => resolve()));
    },
  };
  return standIn;
}

function refusal(reply: string): Error {
  return Object.assign(new Error(reply.slice(4)), { responseCode: Number(reply.slice(0, 3)) });
}
