import type { Connection, Database } from "@dripline/db";
import type { PostmarkApi } from "@dripline/mailer";
import { WRONG_SECRET } from "../../../platform/agreement/agreed-settings.ts";
import type { Clock } from "../../../platform/clock.ts";
import type { Config } from "../../../platform/config/config.ts";
import { webhookTarget } from "../../delivery/index.ts";
import { checkDatabase, unreachableDatabase } from "./check-database.ts";
import { checkDisk } from "./check-disk.ts";
import { checkEnvFile } from "./check-env-file.ts";
import { checkInstallation } from "./check-installation.ts";
import { checkLimits } from "./check-limits.ts";
import { checkHealth, checkPublicUrl } from "./check-public-url.ts";
import { checkSending, checkWorkers } from "./check-sending.ts";
import { checkStream, STREAM_TITLES } from "./check-stream.ts";
import { checkToken } from "./check-token.ts";
import { checkTransactions } from "./check-transactions.ts";
import { checkRelay, checkWorkspaces } from "./check-transports.ts";
import { checkWebhook } from "./check-webhook.ts";
import { findingsAbout, unchecked, type Finding } from "./finding.ts";

export interface DoctorOptions {
  config: Config;
  /** Where `.env` is, if there is one. */
  envFile: string;
  clock: Clock;
  /** Or the reason why it could not be opened. */
  database: Connection | Error;
  postmark: PostmarkApi | null;
  fetch: typeof fetch;
  registerWebhook: boolean;
}

/** Gives each finding as it is made. No failure stops the checks that do not depend on it. */
export async function* diagnose(options: DoctorOptions): AsyncGenerator<Finding> {
  for await (const finding of runChecks(options)) yield printable(options.config, finding);
}

/** Text from the provider, the database or a user becomes one line that holds no secret. */
export function printable(
  { secret, previousSecrets, postmark, smtp }: Config,
  finding: Finding,
): Finding {
  const text = [
    secret,
    ...previousSecrets,
    postmark.serverToken,
    postmark.webhookSecret,
    smtp.server?.password,
  ]
    .reduce<string>((text, each) => (each ? text.replaceAll(each, "[secret]") : text), finding.text)
    .replace(/(:\/\/[^\s:/@]*:)[^\s@]+@/g, "$1[secret]@")
    .replace(/[\s\p{Cc}]+/gu, " ");
  return { ...finding, text };
}

async function* runChecks(options: DoctorOptions): AsyncGenerator<Finding> {
  const { config, envFile, postmark, fetch } = options;
  yield* await checkEnvFile(envFile);
  const { findings, db } = await inspectDatabase(options);
  yield* findings;
  // Also without the database, which a full disk may keep from starting.
  yield* await checkDisk(config, db);
  // Under the wrong secret, it would give Postmark a password that the API refuses.
  const registerWebhook =
    options.registerWebhook && !findings.some(({ text }) => text === WRONG_SECRET);

  const { server } = config.smtp;
  const { finding, canAsk, sendsRealMail } = server
    ? await checkRelay(config, server)
    : await checkToken(config, postmark);
  yield finding;
  const savedTransports =
    (await db?.transportAccount.findMany({ where: { retiredAt: null } })) ?? [];
  yield checkPublicUrl(config.publicUrl, sendsRealMail || savedTransports.length > 0);
  yield await checkHealth(config.publicUrl, fetch);
  if (db) yield* checkWorkspaces({ config, db }, registerWebhook);

  if (!postmark || !canAsk) {
    if (registerWebhook && !savedTransports.some(({ kind }) => kind === "POSTMARK"))
      yield findingsAbout("Webhooks").problem("None was registered. That needs a working token.");
    return;
  }
  for (const stream of ["BROADCAST", "TRANSACTIONAL"] as const) {
    yield await checkStream(postmark, stream);
    yield await checkWebhook(webhookTarget(config), postmark, stream, registerWebhook).catch(
      unchecked(`${STREAM_TITLES[stream]} webhook`),
    );
  }
}

/** Gives the database too, if it is fit to be read. */
async function inspectDatabase({
  config,
  clock,
  database,
}: DoctorOptions): Promise<{ findings: Finding[]; db?: Database }> {
  const findings =
    database instanceof Error
      ? [unreachableDatabase(config, database)]
      : await checkDatabase(config, database);
  if (database instanceof Error || findings.some(({ verdict }) => verdict === "problem")) {
    const text = "Workers, pauses and holds were not checked. Mend the database first.";
    return { findings: [...findings, findingsAbout("Sending").warning(text)] };
  }
  const { db } = database;
  const installation = await checkInstallation(config, db).catch(unchecked("Installation"));
  const workers = await checkWorkers(db, clock).catch(unchecked("Workers"));
  const sending = await checkSending(db).catch(unchecked("Sending"));
  const limits = await checkLimits({ db, config, clock }).catch(unchecked("Limits"));
  const events = await checkTransactions(db, clock).catch(unchecked("Events"));
  return { findings: [findings, installation, workers, sending, limits, events].flat(), db };
}
