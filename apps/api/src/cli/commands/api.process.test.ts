import { createTestDatabase } from "@dripline/db/testing";
import { expect, onTestFinished, test } from "vitest";
import { workspaceClient } from "../../testing/workspace-client.ts";
import { createInstall } from "../testing/install.ts";

const PREVIEW = "query ($input: EmailPreviewInput!) { emailPreview(input: $input) { text } }";

test("others are served while 200 KB of Markdown is previewed", async () => {
  const database = await createTestDatabase();
  onTestFinished(database.drop);
  const install = await createInstall({ DATABASE_URL: database.url });
  await install.run("user", "create", "--email", "o@example.com", "--password", "a long password");
  const key = (await install.run("key", "create", "--name", "Shop")).stdout.trim();
  const api = await install.serve("api");
  const { query } = workspaceClient(install.apiUrl, key);
  const preview = (body) => query(PREVIEW, { input: { subject: "Hi", body, format: "MARKDOWN" } });
  await preview("Short");

  const answered: string[] = [];
  const paragraph = "Some **bold** words, and [a link](https://example.com).\n\n";
  const large = preview(`${paragraph.repeat(200_000 / paragraph.length)}The end`).finally(() =>
    answered.push("large"),
  );
  // One after another, since the first few would get in ahead of it in any case.
  for (let round = 0; round < 10; round++) {
    expect((await fetch(`${install.apiUrl}/healthz`)).status).toBe(200);
    await preview("Short");
    answered.push("other");
  }

  expect((await large).emailPreview.text).toContain("The end");
  expect(answered.indexOf("large")).toBe(10);
  process.kill(api.pid, "SIGTERM");
  expect(await api.exitCode).toBe(0);
});
