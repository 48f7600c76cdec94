import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { describe, expect, onTestFinished, test } from "vitest";
import { createPostmarkTransport } from "../../index.ts";
import {
  bouncePayload,
  startPostmarkStandIn,
  type Fault,
  type StandInOptions,
} from "../../testing/index.ts";
import { sampleBatch } from "../../testing/sample-data.ts";

async function start(options: StandInOptions = {}) {
  const postmark = await startPostmarkStandIn(options);
  onTestFinished(() => postmark.close());
  const transport = createPostmarkTransport({ serverToken: postmark.token, apiUrl: postmark.url });
  return { postmark, transport, api: transport.api };
}

test("a setting that cannot work is refused at once", () => {
  expect(() => createPostmarkTransport({ serverToken: "a\nb" })).toThrow(/server token/);
  expect(() => createPostmarkTransport({ serverToken: "a", apiUrl: "nowhere" })).toThrow(/API URL/);
  expect(() => createPostmarkTransport({ serverToken: "a", timeoutSeconds: 0 })).toThrow(/timeout/);
});

test("all mail since a moment is found, past the paging limit and through the hour that comes twice", async () => {
  // New York's clocks go back at 06:00 UTC.
  let now = new Date("2026-11-01T03:00:00Z");
  const { postmark, transport } = await start({ now: () => now, keepBodies: false });
  await transport.send(sampleBatch(1, "BROADCAST"));
  for (let batch = 0; batch < 21; batch++) {
    now = new Date(Date.parse("2026-11-01T05:30:00Z") + batch * 180_000);
    await transport.send(sampleBatch(500, "BROADCAST"));
  }
  await transport.send(sampleBatch(1, "TRANSACTIONAL"));

  const found = new Set();
  postmark.failNext({ status: 500 }, "search");
  for await (const part of transport.findSent(new Date("2026-11-01T05:30:00Z"), now)) {
    for (const { providerId } of part) found.add(providerId);
  }
  expect([...found].sort()).toEqual(
    postmark.accepted
      .slice(1)
      .map((mail) => mail.MessageID)
      .sort(),
  );
});

describe("after a lost reply", () => {
  test.each(["BROADCAST", "TRANSACTIONAL"] as const)(
    "the whole %s batch is found, and no other",
    async (stream) => {
      let now = new Date("2026-01-05T10:00:00Z");
      const acceptedAt = now;
      const { postmark, transport } = await start({ now: () => now, searchLagMs: 60_000 });
      const batch = sampleBatch(501, stream);
      postmark.failNext({});
      postmark.failNext({ connection: "reset" });
      await transport.send(batch);
      const expected = postmark.accepted.map(({ MessageID, Metadata }) => ({
        messageId: Metadata.message_id,
        providerId: MessageID,
        acceptedAt,
      }));
      await transport.send({
        ...sampleBatch([{ messageId: "other" }], stream),
        id: `${batch.id}0`,
      });

      expect(await transport.findBatch(batch)).toEqual([]);
      now = new Date("2026-01-05T10:01:00Z");
      expect(await transport.findBatch(batch)).toEqual(expected);
      expect(expected).toHaveLength(501);
    },
  );

  test.each<Fault>([
    { status: 500 },
    { connection: "cut" },
    { rawBody: "" },
    { rawBody: '{"TotalCount":3,"Messages":[]}' },
    { rawBody: '{"TotalCount":1,"Messages":[{"MessageID":"a"}]}' },
  ])("a search that answers %j is never read as nothing sent", async (fault) => {
    const { postmark, transport } = await start();
    postmark.failNext(fault, "search");
    await expect(transport.findBatch(sampleBatch(1))).rejects.toThrow(/^Could not search Postmark/);
  });
});

describe("the account", () => {
  test("describes its server and streams, and explains a bad token", async () => {
    const { postmark, api } = await start({ unsubscribeMode: "Custom" });
    expect(await api.server()).toMatchObject({ name: "Stand-in", sandbox: false });
    expect(await api.stream("BROADCAST")).toMatchObject({
      id: "broadcast",
      type: "BROADCAST",
      unsubscribeMode: "CUSTOM",
    });
    const stranger = createPostmarkTransport({ serverToken: "wrong", apiUrl: postmark.url });
    await expect(stranger.api.server()).rejects.toThrow(/Use the server API token/);
  });

  test("lists a stream's suppressions, from an exact moment or for one address", async () => {
    let now = new Date("2026-01-05T01:00:00Z");
    const { postmark, api } = await start({ now: () => now });
    postmark.suppress("broadcast", "a@example.com", "HARD_BOUNCE");
    postmark.suppress("broadcast", "b@example.com", "COMPLAINT");
    postmark.suppress("outbound", "c@example.com", "MANUAL");
    // Still the day before in Postmark's time zone.
    now = new Date("2026-01-05T02:00:00Z");
    postmark.suppress("broadcast", "d+x@example.com", "UNSUBSCRIBED");

    const reasons = async (stream: "BROADCAST" | "TRANSACTIONAL") =>
      (await api.suppressions(stream)).map(({ reason }) => reason);
    expect(await reasons("BROADCAST")).toEqual(["HARD_BOUNCE", "COMPLAINT", "UNSUBSCRIBED"]);
    expect(await reasons("TRANSACTIONAL")).toEqual(["MANUAL"]);
    const latest = [{ address: "d+x@example.com", reason: "UNSUBSCRIBED", at: now }];
    expect(await api.suppressions("BROADCAST", { since: now })).toEqual(latest);
    expect(await api.suppressions("BROADCAST", { address: "D+x@example.com" })).toEqual(latest);
  });

  test("lifts a bounce, and says why it cannot lift a complaint", async () => {
    const { postmark, transport, api } = await start();
    postmark.suppress("broadcast", "reader0@example.com", "HARD_BOUNCE");
    postmark.suppress("broadcast", "reader1@example.com", "COMPLAINT");
    expect(await api.liftSuppression("BROADCAST", "reader0@example.com")).toEqual({ ok: true });
    expect(await api.liftSuppression("BROADCAST", "reader1@example.com")).toEqual({
      ok: false,
      reason: expect.stringMatching(/authority/),
    });
    expect(await transport.send(sampleBatch(2))).toMatchObject([
      { outcome: "accepted" },
      { suppressed: true },
    ]);
  });

  test("registers one webhook per URL, and only one that answers", async () => {
    const { postmark, transport, api } = await start();
    let password = "first";
    const receiver = createServer((request, response) => {
      const isKnown = request.headers.authorization === `Basic ${btoa(`postmark:${password}`)}`;
      response.writeHead(isKnown ? 200 : 401).end();
    });
    await once(receiver.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void receiver.close());
    const url = `http://127.0.0.1:${(receiver.address() as AddressInfo).port}/hook`;

    await expect(api.registerWebhook("BROADCAST", { url, password: "wrong" })).rejects.toThrow(
      /error 1364/,
    );
    await api.registerWebhook("BROADCAST", { url, password });
    password = "second";
    await api.registerWebhook("BROADCAST", { url, password });
    expect(await api.webhooks("BROADCAST")).toMatchObject([{ url, password, missingTriggers: [] }]);
    expect(await api.webhooks("TRANSACTIONAL")).toEqual([]);

    await transport.send(sampleBatch(1));
    const posts = postmark.accepted.map((message) => postmark.postWebhook(bouncePayload(message)));
    expect(await Promise.all(posts)).toEqual([[200]]);
  });
});
