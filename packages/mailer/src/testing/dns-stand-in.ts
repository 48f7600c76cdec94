import { createSocket } from "node:dgram";
import { once } from "node:events";
import { decode, encode, type Answer } from "dns-packet";

interface DnsRecords {
  A?: string[];
  /** Best first. "." is a null MX. */
  MX?: string[];
  TXT?: string[];
}

export interface DnsStandIn {
  /** As `DRIPLINE_DNS_SERVERS` takes it. */
  address: string;
  /** Every name that it has been asked about. */
  asked: string[];
  /** A name that was never set does not exist. */
  set(name: string, records: DnsRecords | "SERVFAIL"): void;
  close(): Promise<void>;
}

const CODES = { SERVFAIL: 2, NXDOMAIN: 3 };

/** A name server on loopback, which knows only what a test tells it. */
export async function startDnsStandIn(): Promise<DnsStandIn> {
  const zone = new Map<string, DnsRecords | "SERVFAIL">();
  const asked: string[] = [];
  const socket = createSocket("udp4", (request, { port, address }) => {
    const { id, questions = [] } = decode(request);
    const { name = "", type = "A" } = questions[0] ?? {};
    asked.push(name.toLowerCase());
    const records = zone.get(name.toLowerCase()) ?? "NXDOMAIN";
    const outcome =
      typeof records === "string"
        ? { flags: CODES[records] }
        : { answers: answersFor(name, records).filter((answer) => answer.type === type) };
    socket.send(encode({ type: "response", id, questions, ...outcome }), port, address);
  });
  await once(socket.bind(0, "127.0.0.1"), "listening");

  return {
    address: `127.0.0.1:${socket.address().port}`,
    asked,
    set: (name, records) => void zone.set(name, records),
    close: () => new Promise((resolve) => socket.close(resolve)),
  };
}

function answersFor(name: string, { A = [], MX = [], TXT = [] }: DnsRecords): Answer[] {
  return [
    ...A.map((data): Answer => ({ name, type: "A", data })),
    // Listed worst first, so that a client has to sort them.
    ...MX.map((exchange, preference): Answer => ({
      name,
      type: "MX",
      data: { exchange, preference },
    })).reverse(),
    ...TXT.map((text): Answer => ({ name, type: "TXT", data: text.match(/.{1,255}/g) ?? [] })),
  ];
}
