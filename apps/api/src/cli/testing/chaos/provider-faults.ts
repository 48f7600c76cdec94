import type { Call, Fault, PostmarkStandIn } from "@dripline/mailer/testing";
import { seededChance } from "./chance.ts";

// A 429 is Postmark's word that it took nothing, so it never comes with acceptance.
const SEND_FAULTS: Record<string, Fault> = {
  "accepted, then reset": { connection: "reset" },
  "accepted, then silence": { connection: "hang" },
  "accepted, then half a reply": { connection: "cut" },
  "accepted, then 500": { status: 500, accept: true },
  "not accepted, reset": { connection: "reset", accept: false },
  "not accepted, silence": { connection: "hang", accept: false },
  "not accepted, 500": { status: 500 },
  "not accepted, 429": { status: 429 },
};
const SOUND_SENDS_PER_ROUND = 40;
const SEARCHES: (Fault | null)[] = [{ status: 500 }, { connection: "reset" }, null, null, null];

export interface ProviderFaults {
  /** How often each fault has struck. */
  struck: Record<string, number>;
  allHaveStruck: () => boolean;
  /** By batch, the call in which the stand-in accepted it. */
  acceptedIn: Map<string, Call>;
  /** From now on sends succeed, so that retries come to an end. Searches still lag and fail. */
  calm: () => void;
}

export function injectFaults(postmark: PostmarkStandIn, seed: number): ProviderFaults {
  const latency = seededChance(seed, "latency");
  const nextSearch = seededChance(seed, "searches").dealer(SEARCHES);
  const nextSend = seededChance(seed, "sends").dealer([
    ...Object.keys(SEND_FAULTS),
    ...Array<null>(SOUND_SENDS_PER_ROUND).fill(null),
  ]);
  const struck = Object.fromEntries(Object.keys(SEND_FAULTS).map((name) => [name, 0]));
  const count = (name: string): number => (struck[name] = (struck[name] ?? 0) + 1);
  const acceptedIn = new Map<string, Call>();
  let isCalm = false;

  postmark.decideFaults((call) => {
    if (call.kind === "search") {
      const fault = nextSearch();
      if (fault) count("search failed");
      return fault;
    }
    if (call.kind !== "send") return null;
    const name = isCalm ? null : nextSend();
    if (name) count(name);
    return {
      ...(name ? SEND_FAULTS[name] : {}),
      latencyMs: latency.between(50, 500),
      items(message) {
        acceptedIn.set(message.Metadata.batch_id ?? "", call);
        return null;
      },
    };
  });

  return {
    struck,
    allHaveStruck: () => Object.values(struck).every((times) => times > 0),
    acceptedIn,
    calm: () => (isCalm = true),
  };
}
