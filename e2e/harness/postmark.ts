/* eslint-disable no-empty-pattern -- Playwright reads what a fixture needs from this pattern. */
import { readFile } from "node:fs/promises";
import path from "node:path";
import { connectDatabase, type Database } from "@dripline/db";
import {
  startPostmarkStandIn,
  type AcceptedMessage,
  type PostmarkStandIn,
  type WebhookPayload,
} from "@dripline/mailer/testing";
import { expect } from "@playwright/test";
import { test } from "./fixtures.ts";

const webhookSecret = "only-for-these-journeys";

interface WorkerFixtures {
  postmark: PostmarkStandIn;
  /** The install's own, for states that would take a day or a broken server to reach. */
  database: Database;
}

interface TestFixtures {
  /** Calls Dripline's webhook as Postmark would, and waits until a worker has acted on a report. */
  report: (payload: WebhookPayload) => Promise<void>;
  mendPostmark: void;
}

/** The usual fixtures, on an install that sends through a stand-in for Postmark. */
export const postmarkTest = test.extend<TestFixtures, WorkerFixtures>({
  postmark: [
    async ({}, provide) => {
      const postmark = await startPostmarkStandIn();
      await provide(postmark);
      await postmark.close();
    },
    { scope: "worker" },
  ],

  settings: [
    ({ postmark }, provide) =>
      provide({
        POSTMARK_API_URL: postmark.url,
        POSTMARK_SERVER_TOKEN: postmark.token,
        POSTMARK_WEBHOOK_SECRET: webhookSecret,
        // Postmark is asked about unknown messages every tenth of this.
        DRIPLINE_SETTLE_SECONDS: "20",
      }),
    { scope: "worker" },
  ],

  database: [
    async ({ install }, provide) => {
      const read = async (name: string): Promise<string> =>
        (await readFile(path.join(install.dataFolder, name), "utf8")).trim();
      const [password, port] = [await read("postgres-password"), await read("postgres-port")];
      const connection = connectDatabase(
        `postgresql://dripline:${password}@127.0.0.1:${port}/dripline`,
      );
      await provide(connection.db);
      await connection.close();
    },
    { scope: "worker" },
  ],

  report: ({ install, database }, provide) =>
    provide(async (payload) => {
      const response = await fetch(`${install.apiUrl}/webhooks/postmark`, {
        method: "POST",
        headers: { Authorization: `Basic ${btoa(`postmark:${webhookSecret}`)}` },
        body: JSON.stringify(payload),
      });
      expect(response.status).toBe(200);
      await expect.poll(() => database.feedback.count({ where: { dueAt: { not: null } } })).toBe(0);
    }),

  mendPostmark: [
    async ({ postmark }, provide) => {
      await provide();
      postmark.decideFaults(null);
      postmark.setSenders(undefined);
    },
    { auto: true },
  ],
});

export function mailTo(postmark: PostmarkStandIn, address: string): AcceptedMessage[] {
  return postmark.accepted.filter(({ recipient }) => recipient === address);
}

/** Waits until Postmark has exactly one email for the address. */
export async function onlyMailTo(
  postmark: PostmarkStandIn,
  address: string,
): Promise<AcceptedMessage> {
  await expect.poll(() => mailTo(postmark, address)).toHaveLength(1);
  return mailTo(postmark, address)[0] as AcceptedMessage;
}
