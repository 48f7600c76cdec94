import { request } from "node:http";
import { expect, test } from "vitest";
import { createInstall } from "../../../cli/testing/install.ts";
import { importClient } from "../../../testing/import-client.ts";
import { startDripline } from "../../../testing/start-dripline.ts";
import { applyChunk, CHUNK_ROWS } from "./apply/apply-chunk.ts";
import { readImport } from "./read-import.ts";
import { zipOf } from "./testing/sample-files.ts";

const ROWS = 30_000;

/** Past the limit on other requests. One row in ten is bad, and the first address opts out at the end. */
function largeFile() {
  const rows = Array.from(
    { length: ROWS },
    (_, at) => `${at % 10 === 9 ? "bad" : `p${at}@example.com`},active,${"x".repeat(60)}`,
  );
  return ["email,status,note", ...rows, "p0@example.com,unsubscribed,"].join("\n");
}

async function setUp(options) {
  const dripline = await startDripline(options);
  const list = await dripline.createList();
  const files = importClient(dripline);
  const id = await files.upload(list, largeFile());
  return {
    dripline,
    list,
    id,
    ...files,
    record: () => dripline.db.import.findUniqueOrThrow({ where: { id } }),
  };
}

test("a worker killed while reading, and another while importing, lose and repeat nothing", async () => {
  const { dripline, list, id, load, record } = await setUp({ startAt: new Date().toISOString() });
  const install = await createInstall({ DATABASE_URL: dripline.databaseUrl });
  async function killWorkerOnce(figure) {
    const worker = await install.serve("worker");
    await expect.poll(async () => (await record())[figure], { interval: 10 }).toBeGreaterThan(0);
    process.kill(worker.pid, "SIGKILL");
    await worker.exitCode;
  }

  await killWorkerOnce("rowsStaged");
  await dripline.drain();
  expect(await load(id)).toMatchObject({ status: "READING", progress: { total: ROWS + 2 } });
  await dripline.wait({ minutes: 5 });
  expect(await load(id)).toMatchObject({
    status: "READY",
    rejectedCount: 3000,
    preview: { counts: { active: 26_999, unsubscribed: 1, duplicates: 1 } },
  });

  await dripline.mutate("importStart", { id });
  await killWorkerOnce("created");
  expect((await load(id)).status).toBe("IMPORTING");
  await expect.poll(() => dripline.drain().then(() => load(id))).toMatchObject({ status: "DONE" });
  expect(await load(id)).toMatchObject({
    createdCount: 27_000,
    existingCount: 0,
    rejectedCount: 3000,
  });
  const counted = await dripline.query(
    `{ list(id: "${list.id}") { subscriberCounts { active unsubscribed } } }`,
  );
  expect(counted.list.subscriberCounts).toEqual({ active: 26_999, unsubscribed: 1 });
  expect(await dripline.db.consent.count()).toBe(27_000);
}, 300_000);

test("a reader that is told to stop lets go at once, and cancelling keeps those imported so far", async () => {
  const { dripline, id, load, record } = await setUp();
  await readImport(dripline.app, id, AbortSignal.abort());
  expect(await record()).toMatchObject({ status: "READING", leaseId: null });
  await Promise.all([readImport(dripline.app, id), readImport(dripline.app, id)]);

  await dripline.mutate("importStart", { id });
  await applyChunk(dripline.app, id);
  expect(await dripline.db.membership.findMany()).toMatchObject([{ status: "UNSUBSCRIBED" }]);
  // One step finds that the opt-outs are over, and the next takes a chunk from each end.
  await applyChunk(dripline.app, id);
  await applyChunk(dripline.app, id);
  await dripline.mutate("importCancel", { id });
  await dripline.drain();
  expect(await load(id)).toMatchObject({ status: "CANCELLED", createdCount: 2 * CHUNK_ROWS + 1 });
  expect([await dripline.db.subscriber.count(), await dripline.db.importRow.count()]).toEqual([
    2 * CHUNK_ROWS + 1,
    0,
  ]);
});

test("several processes that share an import bring everyone in once, and a cancel among them counts true", async () => {
  const { dripline, id, load } = await setUp();
  await readImport(dripline.app, id);
  await dripline.mutate("importStart", { id });
  async function keepApplying() {
    while ((await load(id)).status === "IMPORTING") await applyChunk(dripline.app, id);
  }
  const applying = Promise.all([keepApplying(), keepApplying(), keepApplying()]);
  await expect.poll(async () => (await load(id)).createdCount).toBeGreaterThan(3 * CHUNK_ROWS);
  await dripline.mutate("importCancel", { id });
  const { createdCount, existingCount } = await load(id);
  await applying;

  expect(existingCount).toBe(0);
  expect(await dripline.db.subscriber.count()).toBe(createdCount);
  expect(await dripline.db.consent.count()).toBe(createdCount);
});

test("an upload past the limit is refused before it is sent, and one that breaks off leaves nothing", async () => {
  const dripline = await startDripline();
  const list = await dripline.createList();
  const begin = (size) => {
    const headers = { Authorization: `Bearer ${dripline.key}`, "Content-Length": size };
    const upload = request(`${dripline.url}/files/imports?listId=${list.id}&name=a.csv`, {
      method: "POST",
      headers,
    });
    upload.on("error", () => undefined).write("email\n");
    return upload;
  };
  const huge = begin(2 ** 31);
  expect((await new Promise((resolve) => huge.on("response", resolve))).statusCode).toBe(400);
  huge.destroy();

  const broken = begin(1000);
  await expect.poll(() => dripline.db.import.count()).toBe(1);
  broken.destroy();
  await expect.poll(() => dripline.db.import.count()).toBe(0);
});

test("rejected rows can be mended and imported, and an opt-out among them stays one", async () => {
  const dripline = await startDripline();
  const list = await dripline.createList();
  const { bring, fetchFile, exported } = importClient(dripline);
  const zip = await zipOf({
    "people.csv": "email\na@example",
    "unsubscribed.csv": "email\nb@example",
  });
  const rejected = await fetchFile((await bring(list, zip)).rejectedRowsPath);
  await bring(list, (await rejected.text()).replaceAll("@example", "@example.com"));
  expect(await exported({ listId: list.id })).toMatchObject({
    "a@example.com": { status: "ACTIVE" },
    "b@example.com": { status: "UNSUBSCRIBED" },
  });
  expect(await dripline.db.field.count()).toBe(0);
});
