import { expect, onTestFinished, test } from "vitest";
import { startApi } from "../../../app/api-server.ts";
import { openApp } from "../../../app/open-app.ts";
import { publish } from "../../../testing/event-client.ts";
import { addPerson } from "../../../testing/people.ts";
import { startDripline } from "../../../testing/start-dripline.ts";
import { workspaceClient } from "../../../testing/workspace-client.ts";
import { MAX_STREAMS } from "./count-stream.ts";

const STREAM =
  "subscription ($topics: [String!], $after: String) { eventStream(topics: $topics, after: $after) { topic cursor } }";

const topicsOf = ({ results }) => results.map(({ data }) => data?.eventStream.topic);

test("every listener gets every event of its workspace, whichever server it is on", async () => {
  const dripline = await startDripline();
  const { config, log } = dripline.app;
  const app = await openApp({
    config: { ...config, port: 0 },
    databaseUrl: dripline.databaseUrl,
    log,
  });
  const second = await startApi(app);
  onTestFinished(() => second.stop().then(app.close));
  const other = await dripline.addWorkspace("Other");
  await publish(dripline, dripline, "earlier");

  const here = await dripline.subscribe(STREAM);
  const there = await workspaceClient(second.url, dripline.key).subscribe(STREAM);
  const choosy = await dripline.subscribe(STREAM, { topics: ["custom.order.*"] });
  const outsider = await other.subscribe(STREAM);
  await publish(dripline, dripline, "order.paid", "visit", "order.sent");
  await publish(dripline, other, "theirs");

  const all = ["custom.order.paid", "custom.visit", "custom.order.sent"];
  await expect
    .poll(() => [here, there, choosy, outsider].map(topicsOf))
    .toEqual([all, all, [all[0], all[2]], ["custom.theirs"]]);
  expect(here.response.headers.get("x-accel-buffering")).toBe("no");
});

test("a listener that comes back with its cursor misses nothing", async () => {
  const dripline = await startDripline();
  const first = await dripline.subscribe(STREAM);
  await publish(dripline, dripline, "one");
  await expect.poll(() => topicsOf(first)).toEqual(["custom.one"]);
  await first.leave();

  await publish(dripline, dripline, "two");
  const again = await dripline.subscribe(STREAM, {
    after: first.results[0].data.eventStream.cursor,
  });
  await publish(dripline, dripline, "three");
  await expect.poll(() => topicsOf(again)).toEqual(["custom.two", "custom.three"]);

  const { eventCursor } = await dripline.query("{ eventCursor(back: 1) }");
  const recent = await dripline.subscribe(STREAM, { after: eventCursor });
  await expect.poll(() => topicsOf(recent)).toEqual(["custom.three"]);
});

test("a revoked key gets no further event, and its stream ends", async () => {
  const dripline = await startDripline();
  const { apiKey, secret } = await dripline.mutate("apiKeyCreate", { input: { name: "Listener" } });
  const stream = await workspaceClient(dripline.url, secret).subscribe(STREAM);
  await dripline.mutate("apiKeyRevoke", apiKey);
  await publish(dripline, dripline, "secret");

  await stream.ended;
  expect(stream.results).toMatchObject([{ errors: [{ extensions: { code: "UNAUTHENTICATED" } }] }]);
});

test("a stream in the admin ends when its session does", async () => {
  const dripline = await startDripline();
  const person = await addPerson(dripline, dripline, "viewer@example.com", "VIEWER");
  const stream = await person.tab().subscribe(STREAM, { topics: ["custom.*"] });
  await publish(dripline, dripline, "seen");
  await expect.poll(() => topicsOf(stream)).toEqual(["custom.seen"]);
  await person.post("sign-out");
  await publish(dripline, dripline, "secret");

  await stream.ended;
  expect(stream.results.slice(1)).toMatchObject([
    { errors: [{ extensions: { code: "UNAUTHENTICATED" } }] },
  ]);
});

test("a key with too many streams open is refused another until it closes one, and other keys are not", async () => {
  const dripline = await startDripline();
  const after = (await dripline.query("{ eventCursor }")).eventCursor;
  await publish(dripline, dripline, "one");
  async function firstResult(client) {
    const { results } = await client.subscribe(STREAM, { after });
    await expect.poll(() => results).not.toEqual([]);
    return results[0].errors?.[0].extensions.code ?? results[0].data.eventStream.topic;
  }
  const streams = [];
  while (streams.length < MAX_STREAMS) streams.push(await dripline.subscribe(STREAM));

  expect(await firstResult(dripline)).toBe("RATE_LIMITED");
  const { secret } = await dripline.mutate("apiKeyCreate", { input: { name: "Second" } });
  expect(await firstResult(workspaceClient(dripline.url, secret))).toBe("custom.one");
  await streams[0].leave();
  await expect.poll(() => firstResult(dripline)).toBe("custom.one");
});

test("bad patterns are refused with the reason", async () => {
  const stream = await (await startDripline()).subscribe(STREAM, { topics: ["message*"] });
  await stream.ended;
  expect(stream.results).toMatchObject([
    { errors: [{ extensions: { code: "INVALID", field: "topics.0" } }] },
  ]);
});

test("stopping the server completes streams and waiting pulls, and cuts none off", async () => {
  const dripline = await startDripline();
  const { id } = await dripline.mutate("consumerGroupCreate", { input: { name: "Shop" } });
  const pull = dripline.mutate("consumerGroupPull", { id, waitSeconds: 50 }, "receipt");
  const stream = await dripline.subscribe(STREAM);
  await dripline.api.stop();

  await expect(stream.ended).resolves.toBeUndefined();
  expect(await pull).toEqual([]);
});
