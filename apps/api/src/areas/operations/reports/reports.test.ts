import { bouncePayload, deliveryPayload } from "@dripline/mailer/testing";
import fc from "fast-check";
import pg from "pg";
import { expect, onTestFinished, test, vi } from "vitest";
import { addCrowd } from "../../../testing/add-crowd.ts";
import { linkIn, postForm } from "../../../testing/start-dripline.ts";
import {
  FIGURES,
  pixelIn,
  startTracking,
  trackedLinks,
  visit,
} from "../../../testing/start-tracking.ts";

const BODY =
  "[One](https://example.com/1) [Two](https://example.com/2) [Choose]({{ preferences_url }})";
const ZONE = "Asia/Kathmandu";

function recount(messages) {
  const sent = messages.filter(({ status, stream }) => status === "SENT" && stream === "BROADCAST");
  const count = (holds) => sent.filter(holds).length;
  return {
    sent: sent.length,
    delivered: count((each) => each.deliveredAt),
    bounced: count((each) => each.bouncedAt),
    complained: count((each) => each.complainedAt),
    unsubscribed: count((each) => each.unsubscribedAt),
    opened: count((each) => each.openedAt),
    clicked: count((each) => each.clickedAt),
    openedAutomatically: count((each) => each.automaticOpenAt && !each.openedAt),
    clickedAutomatically: count((each) => each.automaticClickAt && !each.clickedAt),
    openable: count((each) => each.openedAt || !each.bouncedAt),
    clickable: count((each) => each.clickedAt || !each.bouncedAt),
  };
}

test("after a messy history every figure equals a recount of the ledger, and pruning changes none", async () => {
  const dripline = await startTracking(24, { followUps: [{ subject: "Welcome", body: BODY }] });
  const { app, db, list, postmark, postWebhook, broadcast, read, query, mutate, wait } = dripline;
  const other = await dripline.createList();
  await addCrowd(app, other, 8, "other");
  await dripline.drain();
  const happenings = [
    (mail) => visit(pixelIn(mail)),
    (mail) => visit(pixelIn(mail), { agent: "Mozilla/5.0" }),
    (mail) => visit(trackedLinks(mail)[0]),
    (mail) => visit(trackedLinks(mail)[1]),
    (mail) => visit(trackedLinks(mail)[1], { method: "HEAD" }),
    (mail) => postWebhook(deliveryPayload(mail)),
    (mail) => postWebhook(bouncePayload(mail, "SoftBounce")),
  ];
  const endings = [
    (mail) => postWebhook(bouncePayload(mail, "HardBounce")),
    (mail) => postForm(linkIn(mail, "unsubscribe")),
    (mail) => postForm(linkIn(mail, "preferences"), { action: "leave" }),
    async (mail) => {
      const subscriber = await db.subscriber.findFirst({ where: { email: mail.recipient } });
      if (subscriber) await dripline.attempt("subscriberErase", { id: subscriber.id });
    },
  ];

  const sources = [["followUp", list.followUpIds[0]]];
  for (let round = 0; round < 3; round++) {
    // Midnight in Kathmandu falls between the first two.
    await wait({ hours: 2, minutes: 45 });
    if (round > 0)
      postmark.failNext(
        round === 1
          ? { connection: "reset" }
          : { items: (_mail, index) => (index % 3 ? null : { errorCode: 300 }) },
      );
    const id = await broadcast(BODY, { listIds: [list.id, other.id] });
    sources.push(["broadcast", id]);
    const steps = [...Array(8).fill(happenings).flat(), ...endings];
    const picks = fc.sample(fc.nat(), { seed: round, numRuns: steps.length, unbiased: true });
    const mails = [...postmark.accepted];
    await Promise.all(
      steps.flatMap((step, index) => [1, 2].map(() => step(mails[picks[index] % mails.length]))),
    );
    await dripline.runFor({ minutes: 20 });
    await mutate("broadcastRetryFailed", { id });
    await dripline.drain();
  }
  await postWebhook(bouncePayload(postmark.accepted.at(-1), "SpamComplaint"));
  await dripline.drain();

  const ledger = await db.message.findMany();
  expect(Object.values(recount(ledger))).not.toContain(0);
  expect(
    await db.event.count({ where: { topic: { in: ["message.unknown", "message.requeued"] } } }),
  ).toBeGreaterThan(0);
  const dayOf = ({ sentAt }) => sentAt?.toLocaleDateString("sv", { timeZone: ZONE });
  const report = `report(days: 3, timeZone: "${ZONE}") { mail { ${FIGURES} } days { day mail { ${FIGURES} } } }`;
  const reportOf = (messages) => ({
    mail: recount(messages),
    days: ["2027-01-03", "2027-01-04", "2027-01-05"].map((day) => ({
      day,
      mail: recount(messages.filter((message) => dayOf(message) === day)),
    })),
  });

  async function expectRecount() {
    expect((await query(`{ workspace { ${report} } }`)).workspace.report).toEqual(reportOf(ledger));
    for (const { id } of [list, other]) {
      const own = ledger.filter(({ listId }) => listId === id);
      expect(await read("list", id, `figures { ${FIGURES} } ${report}`)).toEqual({
        figures: recount(own),
        report: reportOf(own),
      });
    }
    for (const [field, id] of sources) {
      const own = ledger.filter(({ sourceId }) => sourceId === id);
      const { figures, topLinks } = await read(
        field,
        id,
        `figures { ${FIGURES} } topLinks { url clicked }`,
      );
      expect(figures).toEqual(recount(own));
      for (const { key, template } of await db.link.findMany({ where: { sourceId: id } })) {
        const clicked = own.filter(({ clickedLinks }) => clickedLinks.includes(key)).length;
        expect(topLinks).toContainEqual({ url: template, clicked });
      }
    }
  }
  await expectRecount();
  await db.message.deleteMany();
  await wait({ minutes: 2 });
  await expectRecount();
}, 180_000);

test("growth and sign-ups fall on the viewer's days, and an unsubscribe is put down to its email", async () => {
  const dripline = await startTracking(3);
  const { list, read, wait, drain, mutate, mailTo, broadcast, query } = dripline;
  const leaver = await dripline.addSubscriber(list, "leaver@example.com");
  await drain();
  // 19:20 in UTC, and past midnight in Kathmandu.
  await wait({ hours: 4 });
  await postForm(list.formUrl, { email: "new@example.com" });
  await drain();
  await postForm(linkIn(mailTo("new@example.com")[0], "confirm"));
  const [first, second] = [await broadcast(BODY), await broadcast(BODY)];
  await postForm(linkIn(mailTo("reader0@example.com")[1], "unsubscribe"));
  await postForm(linkIn(mailTo("reader0@example.com")[0], "unsubscribe"));
  await mutate("subscriberDelete", { id: leaver });
  await drain();
  await wait({ days: 1 });

  const report = `report(days: 4, timeZone: "${ZONE}") { signUps { source count } days { day subscribers joined unsubscribed } }`;
  const expected = {
    signUps: [
      { source: "API", count: 4 },
      { source: "FORM", count: 1 },
    ],
    days: [
      { day: "2027-01-03", subscribers: 0, joined: 0, unsubscribed: 0 },
      { day: "2027-01-04", subscribers: 4, joined: 4, unsubscribed: 0 },
      { day: "2027-01-05", subscribers: 3, joined: 1, unsubscribed: 1 },
      { day: "2027-01-06", subscribers: 3, joined: 0, unsubscribed: 0 },
    ],
  };
  expect((await read("list", list.id, report)).report).toEqual(expected);
  expect((await query(`{ workspace { ${report} } }`)).workspace.report).toEqual(expected);
  expect((await read("list", list.id, "report(days: 2) { days { joined } }")).report.days).toEqual([
    { joined: 5 },
    { joined: 0 },
  ]);
  expect((await read("broadcast", first)).figures.unsubscribed).toBe(0);
  expect((await read("broadcast", second)).figures.unsubscribed).toBe(1);

  await mutate("listDelete", { id: list.id });
  expect(
    (await query("{ workspace { report { subscribers } } }")).workspace.report.subscribers,
  ).toBe(0);
  await expect(query("{ workspace { report(days: 0) { joined } } }")).rejects.toThrow(
    /between 1 and 366/,
  );
  await expect(query('{ workspace { report(timeZone: "Mars") { joined } } }')).rejects.toThrow(
    /IANA zone/,
  );
});

test("a longer page of lists and broadcasts takes no more queries", async () => {
  const { createList, broadcast, query } = await startTracking(1);
  for (let count = 0; count < 6; count++) {
    await createList({}, ["Welcome"]);
    await broadcast(BODY);
  }
  const statements = vi.spyOn(pg.Client.prototype, "query");
  onTestFinished(() => statements.mockRestore());
  async function statementsFor(first) {
    statements.mockClear();
    await query(`{
      lists(first: ${first}) { nodes { figures { openRate } report { joined } } }
      broadcasts(first: ${first}) { nodes { counts { sent } figures { opened } topLinks { url } lists { name } segment { name } } } }`);
    return statements.mock.calls.length;
  }
  const forOne = await statementsFor(1);
  expect(forOne).toBeGreaterThan(0);
  // Loads for the two pages may or may not share a statement.
  expect(await statementsFor(6)).toBeLessThanOrEqual(forOne + 1);
});
