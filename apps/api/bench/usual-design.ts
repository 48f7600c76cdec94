import { randomUUID } from "node:crypto";
import type { Subscriber } from "@dripline/db";
import { Logger, run } from "graphile-worker";
import { activeSuppressions } from "../src/areas/audience/suppressions/active-suppressions.ts";
import { listMailComposer } from "../src/areas/content/composing/compose.ts";
import { withTracking } from "../src/areas/content/tracking/tracked-composer.ts";
import { NEWSLETTER } from "./stage/newsletter.ts";
import type { Stage } from "./stage/stage.ts";

/** Messages a second, with one graphile-worker job and one call for each. */
export interface UsualDesign {
  /** The job checks consent and suppression, tracks links, and records the message and its event. */
  sameWork: number;
  /** The job only reads its subscriber, fills in the email and sends it. */
  bare: number;
}

const MESSAGES = 2000;
const JOBS_AT_ONCE = 10;

export async function measureUsualDesign(stage: Stage): Promise<UsualDesign> {
  const { app, list, provider } = stage;
  const { db, config } = app;
  const { workspaceId, id: listId } = list;
  const mail = { ...NEWSLETTER, layoutId: null, inlineImages: false };
  const compose = await listMailComposer(app, list, mail);
  const composeTracked = withTracking(config, list, compose);
  const sourceId = randomUUID();

  async function send(reader: Subscriber, messageId?: string): Promise<string> {
    const recipient = { ...reader, tags: [] };
    const draft = messageId ? composeTracked(messageId, recipient, {}) : compose(recipient);
    if (!draft.ok) throw new Error(draft.reason);
    const { MessageID } = await provider.client.sendEmail({
      From: list.fromEmail,
      To: reader.email,
      Subject: draft.email.subject,
      HtmlBody: draft.email.html ?? undefined,
      TextBody: draft.email.text,
      MessageStream: "broadcast",
    });
    return MessageID;
  }

  async function checkSendAndRecord(id: string): Promise<void> {
    const reader = await db.subscriber.findFirstOrThrow({
      where: { id, memberships: { some: { listId, status: "ACTIVE" } } },
    });
    if ((await activeSuppressions(db, workspaceId, [reader.email])).size > 0) return;
    const messageId = randomUUID();
    const providerId = await send(reader, messageId);
    const now = new Date();
    const about = { workspaceId, listId, subscriberId: id };
    await db.$transaction([
      db.message.createMany({
        data: {
          ...about,
          id: messageId,
          source: "BROADCAST",
          sourceId,
          queueId: sourceId,
          recipientKey: id,
          toEmail: reader.email,
          subject: NEWSLETTER.subject,
          stream: "BROADCAST",
          priority: "LOW",
          status: "SENT",
          providerId,
          createdAt: now,
          dueAt: now,
          sentAt: now,
          finishedAt: now,
        },
      }),
      db.event.createMany({
        data: { ...about, messageId, topic: "message.sent", data: {}, occurredAt: now },
      }),
    ]);
  }

  return {
    sameWork: await rateOf(stage, checkSendAndRecord),
    bare: await rateOf(stage, async (id) => {
      await send(await db.subscriber.findUniqueOrThrow({ where: { id } }));
    }),
  };
}

async function rateOf(
  { app, provider }: Stage,
  job: (subscriberId: string) => Promise<void>,
): Promise<number> {
  await provider.ask({ reset: { latencyMs: 0 } });
  const runner = await run({
    pgPool: app.pool,
    concurrency: JOBS_AT_ONCE,
    noHandleSignals: true,
    parsedCronItems: [],
    logger: new Logger(() => () => undefined),
    taskList: { "usual.send": (id) => job(String(id)) },
  });
  const startedAt = Date.now();
  const { rowCount } = await app.pool.query(
    `SELECT graphile_worker.add_jobs(ARRAY(
       SELECT ('usual.send', to_json("id"), NULL, NULL, NULL, NULL, NULL, NULL)::graphile_worker.job_spec
       FROM "Subscriber" LIMIT ${MESSAGES}))`,
  );
  const { accepted, lastAt } = await provider.whenAccepted(rowCount ?? 0);
  await runner.stop();
  return accepted / ((lastAt - startedAt) / 1000);
}
