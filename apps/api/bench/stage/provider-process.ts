import { startPostmarkStandIn, type PostmarkMessage } from "@dripline/mailer/testing";
import type { ProviderAnswer, ProviderRequest, Tally } from "./provider.ts";

const SAMPLE_SIZE = 500;

const postmark = await startPostmarkStandIn({ keepBodies: false });
const sample: PostmarkMessage[] = [];
let latencyMs = 0;
let acceptedAt = new Map<string, number>();
let tally: Tally = { accepted: 0, repeats: 0, lastAt: 0 };

postmark.decideFaults(({ kind }) => {
  if (kind !== "send") return null;
  return {
    latencyMs,
    items: (message) => void (sample.length < SAMPLE_SIZE && sample.push(message)),
  };
});

/** Keeps only who got mail and when, since a million whole records would slow the stand-in down. */
function count(): void {
  for (const { recipient, receivedAt } of postmark.accepted.splice(0)) {
    if (acceptedAt.has(recipient)) tally.repeats++;
    acceptedAt.set(recipient, receivedAt.getTime());
    tally.accepted++;
    tally.lastAt = receivedAt.getTime() + latencyMs;
  }
  postmark.calls.length = 0;
}
setInterval(count, 100);

function answer(request: ProviderRequest): ProviderAnswer {
  count();
  if (request.reset) {
    latencyMs = request.reset.latencyMs;
    acceptedAt = new Map();
    tally = { accepted: 0, repeats: 0, lastAt: 0 };
  }
  return {
    url: postmark.url,
    token: postmark.token,
    tally,
    sample: request.sample ? sample : [],
    acceptedAt: (request.recipients ?? []).map((recipient) => acceptedAt.get(recipient) ?? null),
  };
}

process.on("message", (request: ProviderRequest) => process.send?.(answer(request)));
process.on("disconnect", () => process.exit());
process.send?.(answer({}));
