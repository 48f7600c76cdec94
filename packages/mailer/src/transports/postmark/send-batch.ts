import type { OutgoingBatch, SendResult, Stream } from "../transport.ts";
import { resultsOfBatchReply } from "./batch-reply.ts";
import type { Connection } from "./connection.ts";
import { encodeRequest } from "./encode-request.ts";
import { resultOfFailure } from "./error-codes.ts";
import { messageProblem, toPostmarkMessage, type PostmarkMessage } from "./postmark-message.ts";
import { splitIntoRequests } from "./split-requests.ts";
import type { ModeReading } from "./unsubscribe-mode.ts";

interface Item {
  message: PostmarkMessage;
  result: SendResult;
}

const NOT_TRIED: SendResult = {
  outcome: "retry",
  reason: "Not sent yet, because Postmark was slow or failed on an earlier part of the batch.",
  throttled: false,
};

export async function sendBatch(
  connection: Connection,
  readMode: (stream: Stream) => Promise<ModeReading>,
  batch: OutgoingBatch,
): Promise<SendResult[]> {
  // A request is never cut short, since that would leave it unknown. Late ones are not started.
  const lastStart = performance.now() + connection.timeoutSeconds * 1000;

  const reading: ModeReading = batch.emails.some((email) => email.list)
    ? await readMode(batch.stream)
    : { ok: true, mode: "NONE" };
  if (!reading.ok) return batch.emails.map(() => reading.result);

  const streamId = connection.streams[batch.stream];
  const items = batch.emails.map((email): Item => {
    const message = toPostmarkMessage(email, { batchId: batch.id, streamId, mode: reading.mode });
    const reason = messageProblem(message);
    return {
      message,
      result: reason === null ? NOT_TRIED : { outcome: "refused", reason, suppressed: false },
    };
  });

  const requests = splitIntoRequests(items.filter((item) => item.result === NOT_TRIED));
  await sendRequests(connection, requests, lastStart);
  return items.map((item) => item.result);
}

/** Sends one request after another, and writes each item's result into it. */
async function sendRequests(
  connection: Connection,
  waiting: Item[][],
  lastStart: number,
): Promise<void> {
  for (let request = waiting.shift(); request; request = waiting.shift()) {
    const messages = request.map((item) => item.message);
    const reply = await connection.sendBatch(encodeRequest(messages));

    if (reply.kind === "answered") {
      const results = resultsOfBatchReply(reply.body, request.length);
      request.forEach((item, index) => (item.result = results[index] ?? item.result));
    } else {
      const result = resultOfFailure(reply);
      if (request.length > 1 && shouldSplit(result, request)) {
        // Nothing was accepted, so halving is safe, and it finds the messages at fault.
        const half = Math.ceil(request.length / 2);
        waiting.unshift(request.slice(0, half), request.slice(half));
      } else {
        for (const item of request) item.result = result;
        if (result.outcome === "unknown") return;
        if (
          result.outcome === "retry" ||
          (result.outcome === "held" && result.scope !== "SENDER")
        ) {
          for (const item of waiting.flat()) item.result = result;
          return;
        }
      }
    }
    if (performance.now() > lastStart) return;
  }
}

/** The request was too large, or refused whole for the fault of one message or of one sender. */
function shouldSplit(result: SendResult, request: Item[]): boolean {
  if (result.outcome !== "held") return result.outcome === "refused";
  const senders = new Set(request.map(({ message }) => `${message.From} ${message.ReplyTo ?? ""}`));
  return result.scope === "SENDER" && senders.size > 1;
}
