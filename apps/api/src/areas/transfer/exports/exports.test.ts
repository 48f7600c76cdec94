import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { inTransaction } from "../../../platform/database/work.ts";
import { importClient } from "../../../testing/import-client.ts";
import { startDripline } from "../../../testing/start-dripline.ts";
import { changeConsent, requestConsent } from "../../audience/subscribers/change-consent.ts";
import { ensureSubscriber } from "../../audience/subscribers/ensure-subscribers.ts";
import { suppress } from "../../audience/suppressions/change-suppressions.ts";
import { addTags } from "../../audience/tags/tag-subscribers.ts";

const FIELDS = [
  { key: "note", label: "=Status", type: "TEXT" },
  { key: "email", label: "Größe, EU", type: "NUMBER" },
  { key: "born", label: "Unsubscribed", type: "DATE" },
  { key: "paid", label: "支払い", type: "BOOLEAN" },
];

const AWKWARD = [
  "=",
  "+",
  "-",
  "@",
  "'",
  '"',
  ",",
  ";",
  "|",
  " ",
  "  ",
  "\t",
  "\u00a0",
  "é",
  "e\u0301",
  "🙂",
  "NULL",
  "[",
  "]",
  " ::: ",
  "a",
  "1",
  "\\",
  "x@example.com",
  "unsubscribed",
];
const textOf = (...more) =>
  fc
    .array(fc.constantFrom(...AWKWARD, ...more), { minLength: 1, maxLength: 6 })
    .map((parts) => parts.join("").trim())
    .filter(Boolean);
const moment = fc.date({
  min: new Date("1990-01-01"),
  max: new Date("2026-12-31"),
  noInvalidDate: true,
});
const optional = (arbitrary) => fc.option(arbitrary, { freq: 3 });

const person = fc.record({
  email: fc.stringMatching(/^[a-z+='-]{1,5}$/).map((local) => `${local}@example.com`),
  name: optional(textOf()),
  timeZone: optional(fc.constantFrom("Asia/Tokyo", "UTC")),
  createdAt: moment,
  tags: fc.array(textOf(), { maxLength: 3 }),
  fields: fc.record(
    {
      note: textOf("\n", "\r\n"),
      email: fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0),
      born: moment.map((date) => date.toISOString().slice(0, 10)),
      paid: fc.boolean(),
    },
    { requiredKeys: [] },
  ),
  action: fc.constantFrom("REQUESTED", "SUBSCRIBED", "CONFIRMED", "UNSUBSCRIBED"),
  evidence: fc.record({
    source: fc.constantFrom("FORM", "API", "ONE_CLICK"),
    ip: optional(fc.ipV4()),
    occurredAt: moment,
  }),
  suppression: optional(
    fc.record({
      reason: fc.constantFrom("REFUSED", "MANUAL", "SOFT_BOUNCES", "HARD_BOUNCE", "COMPLAINT"),
      detail: optional(textOf()),
      createdAt: moment,
    }),
  ),
});

async function addPerson(
  work,
  workspaceId,
  listId,
  { action, evidence, suppression, tags, ...details },
) {
  const subscriber = await ensureSubscriber(work, workspaceId, details);
  await addTags(work, subscriber, tags);
  await (action === "REQUESTED"
    ? requestConsent(work, subscriber, listId, { ...evidence, submitted: {} })
    : changeConsent(
        work,
        { workspaceId, listId, subscriberIds: [subscriber.id] },
        action,
        evidence,
      ));
  if (suppression) await suppress(work, [{ workspaceId, email: details.email, ...suppression }]);
}

/** Read from the tables, so that a value which both exports lack is missed. */
async function audienceOf({ db }, { workspaceId }) {
  const where = { workspaceId };
  const subscribers = await db.subscriber.findMany({
    where,
    orderBy: { email: "asc" },
    include: { tags: { include: { tag: true } }, memberships: { include: { consents: true } } },
  });
  return {
    fields: await db.field.findMany({
      where,
      orderBy: { key: "asc" },
      omit: { id: true, workspaceId: true },
    }),
    suppressions: await db.suppression.findMany({
      where,
      orderBy: { email: "asc" },
      omit: { id: true, workspaceId: true },
    }),
    subscribers: subscribers.map(
      ({
        email,
        name,
        timeZone,
        fields,
        createdAt,
        tags,
        memberships: [
          {
            status,
            consents: [consent],
          },
        ],
      }) => ({
        ...{ email, name, timeZone, fields, createdAt, status },
        tags: tags.map(({ tag }) => tag.name).sort(),
        consent: [consent.occurredAt, consent.ip, consent.submitted?.source ?? consent.source],
      }),
    ),
  };
}

test("an export imports into a fresh installation without loss, and holds no formula", async () => {
  const [first, second] = [await startDripline(), await startDripline()];
  let run = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.uniqueArray(person, {
        selector: ({ email }) => email,
        minLength: 1,
        maxLength: 25,
        size: "max",
      }),
      async (people) => {
        const [from, to] = [
          await first.addWorkspace(`From ${++run}`),
          await second.addWorkspace(`To ${run}`),
        ];
        const list = await from.createList();
        for (const input of FIELDS) await from.mutate("fieldCreate", { input });
        await inTransaction(first.app, async (work) => {
          for (const each of people) await addPerson(work, from.workspaceId, list.id, each);
        });

        const response = await importClient(first, from).fetchFile(
          `/files/export?listId=${list.id}`,
        );
        const file = Buffer.from(await response.arrayBuffer());
        expect(
          parse(file, { bom: true })
            .flat()
            .filter((cell) => /^[=+\-@\t\r]/.test(cell)),
        ).toEqual([]);
        expect(await importClient(second, to).bring(await to.createList(), file)).toMatchObject({
          status: "DONE",
          rejectedCount: 0,
        });
        expect(await audienceOf(second, to)).toEqual(await audienceOf(first, from));
      },
    ),
    { seed: 4, numRuns: 25, endOnFailure: true },
  );
}, 300_000);

test("a segment or a filter is exported across pages, and lists that disagree are not passed off as consent", async () => {
  const dripline = await startDripline();
  const { bring, exported, fetchFile, upload, load } = importClient(dripline);
  const [list, other] = [await dripline.createList(), await dripline.createList({ name: "Other" })];
  await bring(list, Array.from({ length: 2100 }, (_, at) => `p${at}@example.com`).join("\n"));
  await bring(other, "email,status\np7@example.com,unsubscribed");
  const filter = {
    match: "ALL",
    conditions: [{ subject: "EMAIL", operator: "CONTAINS", value: "p7@" }],
  };
  const segment = await dripline.mutate("segmentCreate", { input: { name: "Seven", filter } });

  expect(Object.keys(await exported({ listId: list.id }))).toHaveLength(2100);
  expect(
    Object.values(
      await exported({ listId: list.id, selection: JSON.stringify({ listId: list.id, filter }) }),
    ),
  ).toMatchObject([{ status: "ACTIVE" }]);
  expect(Object.values(await exported({ segmentId: segment.id }))).toMatchObject([
    { status: "MIXED", lists: "Daily English: ACTIVE; Other: UNSUBSCRIBED" },
  ]);
  const mixed = await fetchFile("/files/export", {
    method: "POST",
    body: new URLSearchParams({ segmentId: segment.id }),
  });
  expect((await load(await upload(list, await mixed.text()))).status).toBe("NEEDS_ANSWERS");
  expect((await fetchFile("/files/export?lst=1")).status).toBe(400);
});
