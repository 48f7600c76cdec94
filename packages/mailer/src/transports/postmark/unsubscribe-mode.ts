import { z } from "zod";
import type { SendResult, Stream } from "../transport.ts";
import { describeFailure, type CallFailure, type Connection } from "./connection.ts";
import { holdFor, resultOfFailure } from "./error-codes.ts";

/** Who adds the unsubscribe link and headers: Postmark, we, or nobody unless we do. */
export type UnsubscribeMode = "POSTMARK" | "CUSTOM" | "NONE";

export type ModeReading = { ok: true; mode: UnsubscribeMode } | { ok: false; result: SendResult };

const CACHE_MILLISECONDS = 5 * 60_000;

export const subscriptionManagementShape: z.ZodType<UnsubscribeMode> = z
  .object({
    // Postmark's documentation shows both letter cases.
    UnsubscribeHandlingType: z
      .string()
      .toUpperCase()
      .pipe(z.enum(["POSTMARK", "CUSTOM", "NONE"])),
  })
  .transform((configuration) => configuration.UnsubscribeHandlingType);

const streamShape = z.object({ SubscriptionManagementConfiguration: subscriptionManagementShape });

/** Reads a stream's mode, at most every few minutes. It never guesses: that could show two links. */
export function createModeReader(connection: Connection): (stream: Stream) => Promise<ModeReading> {
  const known = new Map<Stream, { mode: UnsubscribeMode; readAt: number }>();

  return async (stream) => {
    if (connection.usesTestToken) return { ok: true, mode: "POSTMARK" };
    const last = known.get(stream);
    if (last && Date.now() - last.readAt < CACHE_MILLISECONDS) return { ok: true, mode: last.mode };

    const reply = await connection.call(
      (client) => client.getMessageStream(encodeURIComponent(connection.streams[stream])),
      // Leaves time to send with the last known mode.
      connection.timeoutSeconds / 2,
    );
    const answer = reply.kind === "answered" ? streamShape.safeParse(reply.body).data : undefined;
    if (answer) {
      const mode = answer.SubscriptionManagementConfiguration;
      known.set(stream, { mode, readAt: Date.now() });
      return { ok: true, mode };
    }
    if (last) return { ok: true, mode: last.mode };
    const failure: CallFailure =
      reply.kind === "answered" ? { kind: "lost", message: "it named no unsubscribe mode" } : reply;
    return { ok: false, result: resultWithoutMode(failure) };
  };
}

/** No mail has left yet, so the outcome is never unknown and never a message's own fault. */
function resultWithoutMode(failure: CallFailure): SendResult {
  const reason = `The message stream's settings could not be read. ${describeFailure(failure)}`;
  const result = resultOfFailure(failure);
  if (result.outcome === "retry") return { ...result, reason };
  if (result.outcome !== "held") return { outcome: "retry", reason, throttled: false };
  const hold = failure.kind === "error" ? holdFor(failure.status, failure.code) : undefined;
  const advice = "Check the Postmark API URL, and that the server has this message stream.";
  return { outcome: "held", reason, ...(hold ?? { scope: "STREAM", advice }) };
}
