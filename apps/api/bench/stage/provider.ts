import { fork } from "node:child_process";
import { once } from "node:events";
import type { PostmarkMessage } from "@dripline/mailer/testing";
import { ServerClient } from "postmark";
import { waitUntil } from "./wait-until.ts";

export interface Tally {
  accepted: number;
  /** Messages to someone who has had one since the last reset. */
  repeats: number;
  /** When the last acceptance was answered. */
  lastAt: number;
}

export interface ProviderRequest {
  reset?: { latencyMs: number };
  sample?: boolean;
  recipients?: string[];
}

export interface ProviderAnswer {
  url: string;
  token: string;
  tally: Tally;
  /** The first 500 messages that it was sent, whole. */
  sample: PostmarkMessage[];
  acceptedAt: (number | null)[];
}

export interface Provider {
  url: string;
  token: string;
  pid: number;
  client: ServerClient;
  /** One question at a time. */
  ask(request: ProviderRequest): Promise<ProviderAnswer>;
  /** Waits until this many people have had mail, and fails if anyone had it twice. */
  whenAccepted(count: number): Promise<Tally>;
  close(): void;
}

/** The Postmark stand-in, in a process of its own. */
export async function startProvider(): Promise<Provider> {
  const child = fork(new URL("provider-process.js", import.meta.url));
  const nextAnswer = async (): Promise<ProviderAnswer> =>
    (await once(child, "message"))[0] as ProviderAnswer;
  const { url, token } = await nextAnswer();

  function ask(request: ProviderRequest): Promise<ProviderAnswer> {
    child.send(request);
    return nextAnswer();
  }

  return {
    url,
    token,
    pid: child.pid ?? 0,
    client: new ServerClient(token, { useHttps: false, requestHost: new URL(url).host }),
    ask,
    async whenAccepted(count) {
      await waitUntil(count, "messages accepted", async () => (await ask({})).tally.accepted);
      const { tally } = await ask({});
      if (tally.repeats > 0) throw new Error(`${tally.repeats} people were mailed twice.`);
      return tally;
    },
    close: () => child.disconnect(),
  };
}
