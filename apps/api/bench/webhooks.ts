import { Agent, request } from "node:http";
import { POSTMARK_WEBHOOK_USER } from "@dripline/mailer";
import { deliveryPayload, type AcceptedMessage } from "@dripline/mailer/testing";
import {
  POSTMARK_WEBHOOK_PATH,
  webhookTarget,
} from "../src/areas/delivery/transports/webhook-target.ts";
import { readTotals } from "../src/platform/database/totals.ts";
import { watchCpu } from "./stage/cpu-time.ts";
import type { Stage } from "./stage/stage.ts";
import { waitUntil } from "./stage/wait-until.ts";

export interface WebhookFigures {
  /** From the first request until the last delivery is in the ledger. */
  perSecond: number;
  lost: number;
  cpu: Record<string, number>;
}

const MAX_WEBHOOKS = 30_000;
const CONNECTIONS = 32;

/** Reports sent messages as delivered, one to a request, as Postmark does. */
export async function measureWebhooks(stage: Stage): Promise<WebhookFigures> {
  const { app, list } = stage;
  const bodies = await deliveryReports(stage);
  const count = bodies.length;
  const [api, worker] = await Promise.all([stage.serve("api"), stage.serve("worker")]);
  const agent = new Agent({ keepAlive: true });
  const auth = `${POSTMARK_WEBHOOK_USER}:${webhookTarget(app.config).password}`;

  // Node's plain client, since the sender shares the processors with what it measures.
  const post = (body: string): Promise<number | undefined> =>
    new Promise((resolve, reject) => {
      const options = {
        method: "POST",
        agent,
        auth,
        headers: { "Content-Type": "application/json" },
      };
      request(app.config.publicUrl + POSTMARK_WEBHOOK_PATH, options, (response) =>
        response.resume().on("end", () => resolve(response.statusCode)),
      )
        .on("error", reject)
        .end(body);
    });
  async function keepPosting(): Promise<void> {
    for (let body = bodies.pop(); body; body = bodies.pop()) {
      const status = await post(body);
      if (status !== 200) throw new Error(`The webhook answered ${status}.`);
    }
  }

  const cpu = watchCpu({ api: api.pid, worker: worker.pid, postgres: stage.postgresPid });
  const startedAt = performance.now();
  await Promise.all(Array.from({ length: CONNECTIONS }, keepPosting));
  await waitUntil(count, "deliveries recorded", async () => {
    const [totals] = await readTotals(app.db, [list.id]);
    return totals?.("mail.delivered") ?? 0;
  });
  const figures = { perSecond: count / ((performance.now() - startedAt) / 1000), cpu: cpu(count) };

  agent.destroy();
  await Promise.all([api.stop(), worker.stop()]);
  const recorded = await app.db.message.count({ where: { deliveredAt: { not: null } } });
  return { ...figures, lost: count - recorded };
}

async function deliveryReports({ app, provider }: Stage): Promise<string[]> {
  const [model] = (await provider.ask({ sample: true })).sample;
  const sent = await app.db.message.findMany({
    where: { status: "SENT" },
    select: { id: true, batchId: true, toEmail: true, providerId: true },
    take: MAX_WEBHOOKS,
  });
  if (!model) throw new Error("Nothing has been sent yet.");
  return sent.map(({ id, batchId, toEmail, providerId }) => {
    const message: AcceptedMessage = {
      ...model,
      Metadata: { message_id: id, batch_id: batchId ?? "" },
      MessageID: providerId ?? "",
      recipient: toEmail,
      receivedAt: new Date(),
    };
    return JSON.stringify(deliveryPayload(message));
  });
}
