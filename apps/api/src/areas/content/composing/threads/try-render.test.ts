import { Tinypool } from "tinypool";
import { expect, onTestFinished, test, vi } from "vitest";
import { startDripline } from "../../../../testing/start-dripline.ts";
import { tryRender } from "./try-render.ts";

const PREVIEW = "query ($input: EmailPreviewInput!) { emailPreview(input: $input) { subject } }";
const LARGE = { subject: "Hi", body: "word ".repeat(20_001), format: "TEXT" } as const;

/** Keeps one large email from its thread, with a full queue behind it, until the result is called. */
async function fillLargeQueue() {
  let release!: () => void;
  const released = new Promise((resolve) => (release = () => resolve({ ok: true })));
  const run = vi.spyOn(Tinypool.prototype, "run").mockReturnValueOnce(released);
  const renders = Array.from({ length: 51 }, () =>
    tryRender(LARGE, { listFooter: false, variables: {} }),
  );
  async function empty() {
    release();
    await Promise.all(renders);
  }
  onTestFinished(empty);
  await expect.poll(() => run).toHaveBeenCalled();
  return empty;
}

test("too many large emails are refused in words, while ordinary ones are rendered", async () => {
  const { createList, mutate, attempt, request, query } = await startDripline();
  const list = await createList();
  const input = { name: "News", listIds: [list.id], ...LARGE };
  const { webUrl } = await mutate("broadcastCreate", { input }, "webUrl");
  const followUp = { sequenceId: list.sequenceId, input: LARGE };
  const empty = await fillLargeQueue();

  const refusal = { code: "RATE_LIMITED", message: expect.stringContaining("busy rendering") };
  expect((await request(PREVIEW, { input: LARGE })).errors).toMatchObject([
    { extensions: { userErrors: [refusal] } },
  ]);
  expect(await attempt("followUpCreate", followUp)).toMatchObject({
    followUp: null,
    userErrors: [refusal],
  });
  const page = await fetch(webUrl);
  expect([page.status, page.headers.get("Retry-After")]).toEqual([503, "5"]);
  expect(await query(PREVIEW, { input: { ...LARGE, body: "Short" } })).toEqual({
    emailPreview: { subject: "Hi" },
  });

  await empty();
  expect((await attempt("followUpCreate", followUp)).userErrors).toEqual([]);
  expect((await fetch(webUrl)).status).toBe(200);
});
