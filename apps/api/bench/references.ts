import { compileEmail, renderEmail } from "@dripline/mailer";
import { Logger, run } from "graphile-worker";
import type { Message } from "postmark";
import { listMailVariables } from "../src/features/content/variables.ts";
import { NEWSLETTER } from "./stage/newsletter.ts";
import type { Provider } from "./stage/provider.ts";
import type { Stage } from "./stage/stage.ts";

/** As many as a worker has by default. */
const CALLS_AT_ONCE = 4;
const CEILING_BATCHES = 80;
const USUAL_MESSAGES = 3000;
const USUAL_JOBS_AT_ONCE = 10;

/** Messages a second when 500 that a worker has finished are posted through the SDK, over and over. */
export async function measureCeiling(provider: Provider): Promise<number> {
  const { sample } = await provider.ask({ sample: true, reset: { latencyMs: 0 } });
  let started = 0;
  async function keepPosting(): Promise<void> {
    while (started++ < CEILING_BATCHES) await provider.client.sendEmailBatch(sample as Message[]);
  }

  const startedAt = Date.now();
  await Promise.all(Array.from({ length: CALLS_AT_ONCE }, keepPosting));
  const { accepted, lastAt } = (await provider.ask({})).tally;
  if (accepted !== CEILING_BATCHES * sample.length) throw new Error("The stand-in refused some.");
  return accepted / ((lastAt - startedAt) / 1000);
}

/**
 * Messages a second with one job and one call for each. The job reads its subscriber, fills in the
 * compiled email and sends it. It keeps no record, and checks and tracks nothing.
 */
export async function measureUsualDesign({ app, list, provider }: Stage): Promise<number> {
  const compiled = await compileEmail(NEWSLETTER, { listFooter: true });
  if (!compiled.ok) throw new Error("The newsletter does not compile.");
  const { template } = compiled;

  async function send(id: unknown): Promise<void> {
    const reader = await app.db.subscriber.findUniqueOrThrow({ where: { id: String(id) } });
    const variables = listMailVariables(app.config, list, { ...reader, tags: [] });
    const rendered = renderEmail(template, variables);
    if (!rendered.ok) throw new Error(rendered.problem.message);
    const { subject, html, text } = rendered.email;
    await provider.client.sendEmail({
      From: list.fromEmail,
      To: reader.email,
      Subject: subject,
      HtmlBody: html ?? undefined,
      TextBody: text,
      MessageStream: "broadcast",
    });
  }

  await provider.ask({ reset: { latencyMs: 0 } });
  const runner = await run({
    pgPool: app.pool,
    concurrency: USUAL_JOBS_AT_ONCE,
    noHandleSignals: true,
    parsedCronItems: [],
    logger: new Logger(() => () => undefined),
    taskList: { "usual.send": send },
  });
  const startedAt = Date.now();
  const { rowCount } = await app.pool.query(
    `SELECT graphile_worker.add_jobs(ARRAY(
       SELECT ('usual.send', to_json("id"), NULL, NULL, NULL, NULL, NULL, NULL)::graphile_worker.job_spec
       FROM "Subscriber" LIMIT ${USUAL_MESSAGES}))`,
  );
  const { accepted, lastAt } = await provider.whenAccepted(rowCount ?? 0);
  await runner.stop();
  return accepted / ((lastAt - startedAt) / 1000);
}
