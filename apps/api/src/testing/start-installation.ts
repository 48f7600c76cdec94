import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { createTestDatabase, queryOnce } from "@dripline/db/testing";
import { startDnsStandIn, startPostmarkStandIn } from "@dripline/mailer/testing";
import { expect, onTestFinished } from "vitest";
import { linkIn, postForm } from "./start-dripline.ts";
import { workspaceClient } from "./workspace-client.ts";
import { createInstall } from "../cli/testing/install.ts";

/** The real API in a process of its own, with a list that sends a welcome and, a day later, a lesson. */
export async function startInstallation(envFile = "") {
  const [database, postmark, dns] = await Promise.all([
    createTestDatabase(),
    startPostmarkStandIn({ unsubscribeMode: "Custom" }),
    startDnsStandIn(),
  ]);
  for (const end of [database.drop, postmark.close, dns.close]) onTestFinished(end);
  const shared = {
    DATABASE_URL: database.url,
    DRIPLINE_DNS_SERVERS: dns.address,
    POSTMARK_API_URL: postmark.url,
  };
  const install = await createInstall(shared);
  const setEnvFile = (text) =>
    writeFileSync(
      join(install.folder, ".env"),
      `${text}\nPOSTMARK_SERVER_TOKEN=${postmark.token}\n`,
      { mode: 0o600 },
    );
  setEnvFile(envFile);
  const [api] = await Promise.all([
    install.serve("api"),
    install.run("user", "create", "--email", "owner@example.com", "--password", "long enough"),
  ]);
  const key = await install.run("key", "create", "--name", "Shop");
  const client = workspaceClient(install.apiUrl, key.stdout.trim());
  const list = await client.createList({}, ["Welcome", "Lesson"]);

  return {
    ...install,
    api,
    postmark,
    client,
    list,
    setEnvFile,
    sql: (text) => queryOnce(database.url, text),
    /** Another machine, on the same database. */
    elsewhere: (settings) =>
      createInstall({
        ...shared,
        PUBLIC_URL: install.apiUrl,
        POSTMARK_SERVER_TOKEN: postmark.token,
        ...settings,
      }),
    waiting: async () =>
      (await client.query("{ delivery { waitingWorkers { pid problem } } }")).delivery
        .waitingWorkers,
    /** Signs someone up, and gives a way to press the one-click button in their welcome. */
    async welcome(email) {
      await client.addSubscriber(list, email);
      const mail = () => postmark.accepted.find(({ recipient }) => recipient === email);
      await expect.poll(mail).toBeDefined();
      const link = linkIn(mail(), "unsubscribe");
      return async () => (await postForm(link, { "List-Unsubscribe": "One-Click" })).status;
    },
  };
}

export async function stop({ pid, exitCode }) {
  process.kill(pid, "SIGTERM");
  await exitCode;
}
