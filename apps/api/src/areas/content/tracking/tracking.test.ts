import { deliveryPayload } from "@dripline/mailer/testing";
import { expect, test } from "vitest";
import { linkIn, postForm } from "../../../testing/start-dripline.ts";
import { pixelIn, startTracking, trackedLinks, visit } from "../../../testing/start-tracking.ts";

const PERSONAL = "https://example.com/offer?a=1&to={{ email | url_encode }}";
const BODY = `<p><a href="${PERSONAL}">Offer</a> <a href="https://example.com/café#top">Café</a>
  <a href="mailto:us@example.com">Write</a> <a href="{{ unsubscribe_url }}">Leave</a></p>`;
const HTML = { format: "HTML" };
const leadsTo = async (link) => (await visit(link)).headers.get("Location");

test("each reader is led to their own address, and the report counts it as one link", async () => {
  const { broadcast, read, mailTo, emails, messageTo, db } = await startTracking(3);
  const id = await broadcast(BODY, HTML);
  const [first, second] = emails.map((email) => mailTo(email)[0]);

  expect(trackedLinks(first)).toHaveLength(2);
  expect(first.TextBody).toContain(trackedLinks(first)[0]);
  expect(first).toMatchObject({ TrackLinks: "None" });
  expect(await leadsTo(trackedLinks(first)[0])).toBe(
    "https://example.com/offer?a=1&to=reader0%40example.com",
  );
  expect(await leadsTo(trackedLinks(second)[0])).toBe(
    "https://example.com/offer?a=1&to=reader1%40example.com",
  );
  expect(await leadsTo(trackedLinks(second)[1])).toBe("https://example.com/caf%C3%A9#top");
  await Promise.all(Array.from({ length: 20 }, () => visit(trackedLinks(first)[0])));
  expect((await visit(pixelIn(first))).headers.get("Content-Type")).toBe("image/gif");

  await expect
    .poll(() => read("broadcast", id, "figures { opened clicked } topLinks { url clicked }"))
    .toEqual({
      figures: { opened: 2, clicked: 2 },
      topLinks: [
        { url: PERSONAL, clicked: 2 },
        { url: "https://example.com/café#top", clicked: 1 },
      ],
    });
  expect((await messageTo(emails[0])).history.nodes).toEqual([
    { topic: "message.clicked", detail: "https://example.com/offer?a=1&to=reader0%40example.com" },
    { topic: "message.opened", detail: null },
    { topic: "message.sent", detail: null },
  ]);
  const stored =
    await db.$queryRaw`SELECT m::text FROM "Message" m UNION ALL SELECT e::text FROM "Event" e`;
  expect(JSON.stringify(stored)).not.toMatch(/Firefox|127\.0\.0\.1/);
});

test("a reader's link inside a tracked one reaches its site, but no event, report or log", async () => {
  const { broadcast, mailTo, emails, db, app, logged } = await startTracking(1);
  const filters = ["url_encode", "base64_encode | url_encode", "split: '/' | last"];
  const anchors = filters.map(
    (filter) => `<a href="https://example.com/?p={{ preferences_url | ${filter} }}">Go</a>`,
  );
  await broadcast(`${anchors.join(" ")} <a href="{{ preferences_url }}">Settings</a>`, HTML);
  const [mail] = mailTo(emails[0]);
  const own = linkIn(mail, "preferences");
  const [first] = await Promise.all(trackedLinks(mail).map((link) => leadsTo(`${link}/`)));
  expect(first).toBe(`https://example.com/?p=${encodeURIComponent(own)}`);

  const clicks = () => db.event.findMany({ where: { topic: "message.clicked" } });
  await expect.poll(clicks).toHaveLength(3);
  for (const { data } of await clicks()) expect(data.url).toMatch(/^.{23,70}\[removed\](%3D)*$/);

  app.log.error({ err: new Error(`Refused:\n${own}`) }, "Failed");
  expect(logged.pop().err.message).toMatch(/preferences\/\[removed\]$/);
});

test("a reader's link opens whatever a mail program adds to its end", async () => {
  const { broadcast, mailTo, emails } = await startTracking(1);
  await broadcast("Hello");
  const link = linkIn(mailTo(emails[0])[0], "unsubscribe");
  for (const tail of ["&utm_source=mail", ".", ")", ">", "%20", "/"])
    expect((await visit(link + tail)).status).toBe(200);
});

test("a link cannot be pointed elsewhere, and outlives its broadcast, its message and the database", async () => {
  const { broadcast, mutate, postmark, db, logged } = await startTracking(1);
  const id = await broadcast("[Read](https://example.com/read)");
  const [link] = trackedLinks(postmark.accepted[0]);
  const altered = link.replace(/[\w-]+$/, (token) =>
    Buffer.from(
      Buffer.from(token, "base64url").toString("latin1").replace(".com", ".org"),
      "latin1",
    ).toString("base64url"),
  );
  expect((await visit(altered)).status).toBe(404);
  expect(await leadsTo(`${link}?url=https://example.org`)).toBe("https://example.com/read");

  await mutate("broadcastDelete", { id });
  expect(await leadsTo(link)).toBe("https://example.com/read");
  await db.message.deleteMany();
  expect(await leadsTo(link)).toBe("https://example.com/read");

  await db.$transaction(async (tx) => {
    await tx.$executeRaw`LOCK TABLE "Message"`;
    expect(await leadsTo(link)).toBe("https://example.com/read");
    await tx.$executeRaw`ALTER TABLE "Message" RENAME TO "Gone"`;
  });
  expect(await leadsTo(link)).toBe("https://example.com/read");
  await expect.poll(() => JSON.stringify(logged)).toContain("Could not record opens and clicks");
});

test("proxies, scanners and clicks on arrival are counted apart, and put nobody in a segment", async () => {
  const dripline = await startTracking(4);
  const { broadcast, read, mailTo, emails, postWebhook, drain, clock, moveClock, query } = dripline;
  const id = await broadcast(BODY, HTML);
  const [apple, scanned, eager, opener] = emails.map((email) => mailTo(email)[0]);
  const matching = async (condition) => {
    const { subscribers } = await query(
      "query ($filter: FilterInput) { subscribers(selection: { filter: $filter }) { nodes { email } } }",
      { filter: { match: "ALL", conditions: [condition] } },
    );
    return subscribers.nodes.map(({ email }) => emails.indexOf(email)).sort();
  };

  await visit(pixelIn(apple), { agent: "Mozilla/5.0" });
  expect((await visit(trackedLinks(scanned)[0], { method: "HEAD" })).status).toBe(302);
  await postWebhook(deliveryPayload(eager, clock.now()));
  await drain();
  moveClock({ seconds: 2 });
  await visit(trackedLinks(eager)[0]);
  await visit(pixelIn(opener));
  const figures = async () => (await read("broadcast", id)).figures;
  await expect
    .poll(figures)
    .toMatchObject({ opened: 1, clicked: 0, openedAutomatically: 1, clickedAutomatically: 2 });
  expect(await matching({ subject: "CLICKED", operator: "IS", targetId: id })).toEqual([]);

  moveClock({ days: 3 });
  await visit(trackedLinks(eager)[0]);
  await expect
    .poll(figures)
    .toMatchObject({ opened: 2, clicked: 1, clickedAutomatically: 1, openRate: 0.5 });
  expect(await matching({ subject: "OPENED", operator: "IS", targetId: id })).toEqual([2, 3]);
  expect(await matching({ subject: "OPENED", operator: "WITHIN_DAYS", value: "2" })).toEqual([2]);
  expect(await matching({ subject: "CLICKED", operator: "IS_NOT", targetId: id })).toEqual([
    0, 1, 3,
  ]);
  expect(await matching({ subject: "CLICKED", operator: "NOT_WITHIN_DAYS", value: "2" })).toEqual([
    0, 1, 3,
  ]);
});

test("mail that could not report an open or a click does not lower the rates", async () => {
  const { broadcast, read, mutate, list, postmark, moveClock, drain } = await startTracking(1, {
    followUps: [{ subject: "Welcome", body: "[Start](https://example.com/start)" }],
  });
  await drain();
  moveClock({ minutes: 1 });
  await visit(trackedLinks(postmark.accepted[0])[0]);
  await broadcast("Plain words", { format: "TEXT" });

  await mutate("listUpdate", { id: list.id, input: { tracksOpens: false } });
  await broadcast(BODY, HTML);
  expect(pixelIn(postmark.accepted.at(-1))).toBeUndefined();
  await visit(trackedLinks(postmark.accepted.at(-1))[0]);

  await mutate("listUpdate", { id: list.id, input: { tracksClicks: false } });
  const untracked = await broadcast(BODY, HTML);
  expect(postmark.accepted.at(-1).HtmlBody).not.toMatch(/\/[co]\//);

  await expect
    .poll(async () => (await read("list", list.id)).figures)
    .toMatchObject({ sent: 4, openable: 1, clickable: 2, openRate: 1, clickRate: 1 });
  expect((await read("followUp", list.followUpIds[0])).figures).toMatchObject({
    sent: 1,
    clicked: 1,
  });
  expect((await read("broadcast", untracked)).figures).toMatchObject({
    openRate: null,
    clickRate: null,
  });
});

test("a reader can download their opens and clicks, and after erasure their links work and record nothing", async () => {
  const { broadcast, read, postmark, db, drain } = await startTracking(1);
  const id = await broadcast(`${BODY} <a href="{{ preferences_url }}">Choose</a>`, HTML);
  const [mail] = postmark.accepted;
  await visit(trackedLinks(mail)[0]);
  await expect.poll(() => db.event.count({ where: { topic: "message.clicked" } })).toBe(1);

  async function byFreshLink(action) {
    await postForm(linkIn(mail, "preferences"), { action });
    await drain();
    return postForm(linkIn(postmark.accepted.at(-1), "verify"));
  }
  const data = await (await byFreshLink("download")).json();
  expect(data.emails[0]).toMatchObject({
    openedAt: expect.any(String),
    clickedAt: expect.any(String),
  });
  expect(JSON.stringify(data.events)).toContain("example.com/offer");

  await byFreshLink("erase");
  expect(await leadsTo(trackedLinks(mail)[1])).toContain("example.com");
  expect(await db.event.count({ where: { topic: { startsWith: "message." } } })).toBe(0);
  expect((await read("broadcast", id, "topLinks { clicked }")).topLinks).toEqual([
    { clicked: 1 },
    { clicked: 0 },
  ]);
});
