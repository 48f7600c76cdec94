import { borrowDatabase, createTestDatabase, freePort } from "@dripline/db/testing";
import { startDnsStandIn, startPostmarkStandIn } from "@dripline/mailer/testing";
import { runOnce } from "graphile-worker";
import { expect, onTestFinished } from "vitest";
import { allJobs } from "../app/all-jobs.ts";
import { startApi } from "../app/api-server.ts";
import { openApp } from "../app/open-app.ts";
import { renderOnThreads } from "../areas/content/index.ts";
import { createApiKey } from "../areas/operations/accounts/api-keys.ts";
import { loadConfig } from "../platform/config/config.ts";
import { sweep } from "../platform/jobs/run-job.ts";
import { graphileOptions } from "../platform/jobs/run-worker.ts";
import { createLog } from "../platform/log.ts";
import { graphqlClient, workspaceClient } from "./workspace-client.ts";

/** A Monday. */
const START = "2027-01-04T15:20:00Z";

/**
 * The API over real HTTP on a database of its own, sending to a Postmark stand-in, with a clock that
 * the test moves. The test fails if anything logs an error that it did not take with `takeErrors`.
 * It has one workspace, unless it is given a `database` that has its own. Its connections go on to
 * the next test, so one that changes their settings asks for `ownConnections`.
 */
export async function startDripline({
  env = {},
  standIn = {},
  startAt = START,
  database: given = undefined,
  ownConnections = false,
} = {}) {
  let now = new Date(startAt);
  const clock = { now: () => now };
  const postmark = await startPostmarkStandIn({
    now: clock.now,
    unsubscribeMode: "Custom",
    ...standIn,
  });
  const dns = await startDnsStandIn();
  const database = given ?? (await (ownConnections ? createTestDatabase() : borrowDatabase()));
  const config = loadConfig({
    PORT: String(await freePort()),
    DRIPLINE_SECRET: "a secret for tests only",
    POSTMARK_SERVER_TOKEN: postmark.token,
    POSTMARK_API_URL: postmark.url,
    DRIPLINE_DNS_SERVERS: dns.address,
    DRIPLINE_SWEEP_SECONDS: "1",
    ...env,
  });
  const logged = [];
  const log = createLog(config, { write: (line) => logged.push(JSON.parse(line)) });
  const app = await openApp({
    config,
    databaseUrl: database.url,
    connection: database.connection,
    clock,
    log,
  });
  renderOnThreads(new URL("render-thread-from-source.js", import.meta.url));
  const api = await startApi(app);
  const jobs = allJobs(app);

  let errorsTaken = 0;
  function takeErrors() {
    const errors = logged.slice(errorsTaken).filter((entry) => entry.level === "error");
    errorsTaken = logged.length;
    return errors;
  }

  onTestFinished(async () => {
    await api.stop();
    await app.close();
    await postmark.close();
    await dns.close();
    await (database.giveBack ?? database.drop)();
    expect(takeErrors()).toEqual([]);
  });

  /** Does what a worker would do at this moment, until there is nothing left. */
  async function drain() {
    await sweep(app, jobs);
    await runOnce(graphileOptions(app, jobs));
  }

  function moveClock({ days = 0, hours = 0, minutes = 0, seconds = 0 }) {
    now = new Date(now.getTime() + (((days * 24 + hours) * 60 + minutes) * 60 + seconds) * 1000);
  }

  async function addWorkspace(name, { isOperator = false } = {}) {
    const { id } = await app.db.workspace.create({
      data: { name, isOperator, createdAt: now, sending: { create: {} } },
    });
    const { secret } = await createApiKey(app, id, { name: `${name} key` });
    return { workspaceId: id, key: secret, ...workspaceClient(api.url, secret) };
  }

  return {
    app,
    db: app.db,
    api,
    url: api.url,
    databaseUrl: database.url,
    clock,
    postmark,
    dns,
    logged,
    takeErrors,
    drain,
    moveClock,
    addWorkspace,
    ...(given ? {} : await addWorkspace("First", { isOperator: true })),
    anonymous: graphqlClient(api.url),

    /** Jumps ahead with no worker running in between, then drains. */
    async wait(duration) {
      moveClock(duration);
      await drain();
    },
    /** Lets time pass as under a running worker: it stops at each moment when something falls due. */
    async runFor(duration) {
      const start = now;
      moveClock(duration);
      const end = now;
      for (now = start; ;) {
        await drain();
        if (now >= end) return;
        const [{ next }] = await app.db.$queryRaw`
          SELECT min("at") AS "next" FROM (
            SELECT "dueAt" AS "at" FROM "Enrollment" UNION ALL SELECT "dueAt" FROM "Message" WHERE "status" = 'QUEUED'
            UNION ALL SELECT "askAt" FROM "Batch" UNION ALL SELECT "leaseUntil" FROM "Batch"
            UNION ALL SELECT "sendAt" FROM "Broadcast"
            UNION ALL SELECT "askAt" FROM "Hold"
            UNION ALL SELECT "retryAt" FROM "Hold" UNION ALL SELECT "quietUntil" FROM "SendingSettings"
          ) due WHERE "at" > ${now}`;
        now = next && next < end ? next : end;
      }
    },
    mailTo: (address) => postmark.accepted.filter((mail) => mail.recipient === address),
    subjectsTo: (address) =>
      postmark.accepted.filter((mail) => mail.recipient === address).map((mail) => mail.Subject),
  };
}

export function linkIn(mail, page) {
  const link = new RegExp(`http://[^\\s"<>\\])]+/${page}/[\\w-]+`).exec(mail.TextBody)?.[0];
  if (!link) throw new Error(`No ${page} link in: ${mail.TextBody}`);
  return link;
}

export function postForm(url, fields = {}, headers = {}) {
  return fetch(url, {
    method: "POST",
    body: new URLSearchParams(fields),
    headers,
    redirect: "manual",
  });
}
