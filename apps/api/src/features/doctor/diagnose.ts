import type { Connection } from "@dripline/db";
import type { PostmarkAccount } from "@dripline/mailer";
import type { Clock } from "../../platform/clock.ts";
import type { Config } from "../../platform/config.ts";
import { checkDatabase, unreachableDatabase } from "./check-database.ts";
import { checkHealth, checkPublicUrl } from "./check-public-url.ts";
import { checkSending, checkWorkers } from "./check-sending.ts";
import { checkStream, STREAM_TITLES } from "./check-stream.ts";
import { checkToken } from "./check-token.ts";
import { checkWebhook } from "./check-webhook.ts";
import { findingsAbout, sentenceOf, type Finding } from "./finding.ts";

export interface Examination {
  config: Config;
  clock: Clock;
  /** Or the reason why it could not be opened. */
  database: Connection | Error;
  postmark: PostmarkAccount | null;
  fetch: typeof fetch;
  registerWebhook: boolean;
}

/** Gives each finding as it is made. No failure stops the checks that do not depend on it. */
export async function* diagnose(examination: Examination): AsyncGenerator<Finding> {
  for await (const finding of runChecks(examination)) yield printable(examination.config, finding);
}

/** Text from the provider, the database or a user becomes one line that holds no secret. */
export function printable({ secret, postmark }: Config, finding: Finding): Finding {
  const text = [secret, postmark.serverToken, postmark.webhookSecret]
    .reduce<string>((text, each) => (each ? text.replaceAll(each, "[secret]") : text), finding.text)
    .replace(/(:\/\/[^\s:/@]*:)[^\s@]+@/g, "$1[secret]@")
    .replace(/[\s\p{Cc}]+/gu, " ");
  return { ...finding, text };
}

async function* runChecks(examination: Examination): AsyncGenerator<Finding> {
  const { config, postmark, fetch, registerWebhook } = examination;
  yield* await examineDatabase(examination);

  const { finding, canAsk, sendsRealMail } = await checkToken(config, postmark);
  yield finding;
  yield checkPublicUrl(config.publicUrl, sendsRealMail);
  yield await checkHealth(config.publicUrl, fetch);

  if (!postmark || !canAsk) {
    if (registerWebhook)
      yield findingsAbout("Webhooks").problem("None was registered. That needs a working token.");
    return;
  }
  for (const stream of ["BROADCAST", "TRANSACTIONAL"] as const) {
    yield await checkStream(postmark, stream);
    yield await checkWebhook(config, postmark, stream, registerWebhook).catch(
      unchecked(`${STREAM_TITLES[stream]} webhook`),
    );
  }
}

async function examineDatabase({ config, clock, database }: Examination): Promise<Finding[]> {
  const findings =
    database instanceof Error
      ? [unreachableDatabase(config, database)]
      : await checkDatabase(config, database);
  if (database instanceof Error || findings.some(({ verdict }) => verdict === "problem")) {
    const text = "Workers, pauses and holds were not checked. Mend the database first.";
    return [...findings, findingsAbout("Sending").warning(text)];
  }
  return [
    findings,
    await checkWorkers(database.db, clock).catch(unchecked("Workers")),
    await checkSending(database.db).catch(unchecked("Sending")),
  ].flat();
}

const unchecked = (subject: string) => (error: unknown) =>
  findingsAbout(subject).problem(`${sentenceOf(error)} Run the doctor again once that is mended.`);
