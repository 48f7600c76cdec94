import { readFileSync } from "node:fs";
import { getIntrospectionQuery, isSpecifiedScalarType } from "graphql";
import { expect, test } from "vitest";
import { startDripline } from "../testing/start-dripline.ts";
import { printedSchema, schema } from "./schema.ts";

const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");

test("the committed schema is the one that the API serves (npm run schema -w @dripline/api)", () => {
  expect(read("../../schema.graphql")).toBe(printedSchema());
});

test("every type and field has a description", () => {
  const types = Object.values(schema.getTypeMap()).filter(
    (type) => !type.name.startsWith("__") && !isSpecifiedScalarType(type),
  );
  const all = types.flatMap((type) => [type, ...Object.values(type.getFields?.() ?? {})]);
  expect(all.filter((each) => !each.description).map((each) => each.name)).toEqual([]);
});

test("the core operations run as written", async () => {
  const dripline = await startDripline();
  const document = read("./fixtures/core-operations.graphql");
  const run = async (name, variables, client = dripline) =>
    Object.values(await client.query(document, variables, name))[0];

  const { list } = await run("CreateList", { name: "Course", doubleOptIn: true, timeZone: null });
  const sequenceId = list.welcomeSequence.id;
  const create = async (input) => (await run("CreateFollowUp", { sequenceId, input })).followUp;
  const lesson = await create({
    subject: "Lesson",
    body: "Text",
    format: "TEXT",
    delay: 2,
    delayUnit: "DAYS",
  });
  const welcome = await create({ subject: "Welcome", body: "Hi", delay: 0, published: true });
  const sendWindows = [{ days: ["FRIDAY"], from: "09:00" }];
  expect(
    await run("UpdateFollowUp", { id: lesson.id, input: { published: true, sendWindows } }),
  ).toEqual({
    followUp: { id: lesson.id },
    userErrors: [],
  });
  const { sequence } = await run("ReorderFollowUps", {
    sequenceId,
    followUpIds: [welcome.id, lesson.id],
  });
  expect(sequence.followUps).toEqual([
    { id: welcome.id, position: 0 },
    { id: lesson.id, position: 1 },
  ]);

  const signUp = await run(
    "Subscribe",
    { listKey: list.publicKey, email: "a@example.com" },
    dripline.anonymous,
  );
  expect(signUp).toEqual({
    message: expect.stringContaining("confirm"),
    redirectUrl: null,
    userErrors: [],
  });
  const added = await run("AddSubscriber", { listId: list.id, email: "B@Example.com", name: "Bo" });
  expect(added.subscriber.email).toBe("b@example.com");

  expect(await run("ListOverview", { id: list.id })).toMatchObject({
    name: "Course",
    followUps: [
      { subject: "Welcome" },
      { delay: 2, sendWindows: [{ days: ["FRIDAY"], from: "09:00", until: "24:00" }] },
    ],
    subscribers: {
      totalCount: 2,
      pageInfo: { hasNextPage: false },
      nodes: [
        {
          name: "Bo",
          suppression: null,
          memberships: [{ status: "ACTIVE", list: { id: list.id } }],
        },
        { email: "a@example.com", memberships: [{ status: "PENDING" }] },
      ],
    },
  });

  const startAt = "2027-01-04T10:00:00+01:00";
  const { schedulePreview } = await run("PreviewSchedule", {
    sequenceId,
    startAt,
    timeZone: "Europe/Berlin",
  });
  expect(schedulePreview.map(({ sendAt, reason }) => [sendAt, reason])).toEqual([
    ["2027-01-04T09:00:00.000Z", "Right after sign-up."],
    [
      "2027-01-08T08:00:00.000Z",
      "2 days after the previous email. Wednesday is outside the window, so Friday 09:00.",
    ],
  ]);

  const receipt = { to: "c@example.com", subject: "Receipt", body: "Thanks", idempotencyKey: "1" };
  expect(await run("SendEmail", receipt)).toMatchObject({
    messages: [{ status: "QUEUED" }],
    userErrors: [],
  });

  const email = { subject: "News", body: "Hi", format: "TEXT" };
  const { broadcast } = await run("CreateBroadcast", { listIds: [list.id], ...email });
  expect(broadcast.status).toBe("DRAFT");
  expect((await run("ScheduleBroadcast", { id: broadcast.id })).broadcast).toEqual({
    status: "SCHEDULED",
  });
  await dripline.drain();
  expect(await run("BroadcastProgress", { id: broadcast.id })).toMatchObject({
    status: "SENT",
    counts: { total: 1, sent: 1 },
  });

  const content = { listId: list.id, subject: "Hi {{ first_name }}", format: "MARKDOWN" };
  expect(await run("PreviewEmail", { ...content, body: "**Bold**" })).toEqual({
    subject: "Hi Sample",
    html: expect.stringContaining("<strong>Bold</strong>"),
    text: expect.stringContaining("1 Example Street"),
    problems: [],
  });
  expect((await run("PreviewEmail", { ...content, body: "One\n{% if %}" })).problems).toMatchObject(
    [{ line: 2 }],
  );
});

test("requests that are too large, too deep or too costly are refused, and introspection is not", async () => {
  const { request, anonymous } = await startDripline();
  const message = async (...call) => (await request(...call)).errors?.[0].message;

  const padded = (size) => ["{ workspace { id } }", { padding: "x".repeat(size) }];
  expect((await anonymous.request(...padded(2_200_000))).errors[0].message).toMatch(
    /larger than 2 MB/,
  );
  expect(await message(...padded(2_200_000))).toBeUndefined();
  expect(await message(...padded(13_000_000))).toMatch(/larger than 12 MB/);
  const deep = `${"welcomeSequence { list { ".repeat(6)} id ${"} } ".repeat(6)}`;
  expect(await message(`{ list(id: "1") { ${deep} } }`)).toMatch(/limit on depth/);
  expect(
    await message("{ lists(first: 250) { nodes { subscribers(first: 250) { nodes { id } } } } }"),
  ).toMatch(/limit on complexity/);
  expect(
    await message(
      `{ ${Array.from({ length: 60 }, (_, n) => `a${n}: workspace { id }`).join(" ")} }`,
    ),
  ).toMatch(/Aliases/);
  expect(await message("{ lists(first: 251) { totalCount } }")).toMatch(/between 0 and 250/);
  expect(await message('{ lists(after: "nonsense") { totalCount } }')).toMatch(/endCursor/);
  expect(await message(getIntrospectionQuery())).toBeUndefined();
});

test("a fault of the server is logged, and the caller learns nothing of it", async () => {
  const { db, request, takeErrors, url } = await startDripline();
  await db.$executeRaw`ALTER TABLE "List" RENAME TO "Gone"`;

  const response = await request("{ lists { totalCount } }");
  expect(response.errors.map((error) => error.message)).toEqual(["Unexpected error."]);
  const page = await fetch(`${url}/subscribe/any`);
  expect(page.status).toBe(500);
  expect(JSON.stringify(response) + (await page.text())).not.toMatch(/prisma|table/i);
  expect(takeErrors().map((entry) => entry.err.message)).toEqual([
    expect.stringContaining("does not exist"),
    expect.stringContaining("does not exist"),
  ]);
});
