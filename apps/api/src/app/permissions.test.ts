import { expect, test } from "vitest";
import { NO_ID } from "../platform/database/ids.ts";
import { allows, rootFieldsOf } from "../testing/expected-access.ts";
import { addKey, addPerson } from "../testing/people.ts";
import { pngOf } from "../testing/sample-image.ts";
import { sampleWorkspace } from "../testing/sample-workspace.ts";
import { callTo, rowsOf } from "../testing/schema-walk.ts";
import { startDripline } from "../testing/start-dripline.ts";
import { schema } from "./schema.ts";

const EVERYTHING = ["read", "write", "send", "manage"];
const ROLES = { OWNER: EVERYTHING, EDITOR: ["read", "write", "send"], VIEWER: ["read"] };
const KEYS = ["read", "write", "send", "read write", "read send", "write send", "read write send"]
  .map((scopes) => scopes.split(" "))
  .concat([EVERYTHING]);

// Subscribing is public. Leaving comes last, for it ends the caller's access.
const rootFields = rootFieldsOf(schema)
  .filter(([, field]) => field.name !== "subscribe")
  .sort(([, a], [, b]) => (a.name === "workspaceLeave") - (b.name === "workspaceLeave"));

/** Every role, and every kind of key. */
async function callersOf(dripline, workspace) {
  const callers = [];
  for (const scopes of KEYS) {
    const { headers } = await addKey(dripline, workspace, {
      scopes: scopes.map((scope) => scope.toUpperCase()),
    });
    callers.push({ name: `a key with ${scopes}`, scopes, headers });
  }
  for (const [role, scopes] of Object.entries(ROLES)) {
    const person = await addPerson(dripline, workspace, `${role}@example.com`, role);
    callers.push({ name: role, scopes: [...scopes, "person"], headers: person.headers() });
  }
  return callers;
}

/** Whether the root field itself was refused. A subscription that is let in is left at once. */
async function isRefused(url, { headers }, kind, [query, variables]) {
  const streams = kind === "subscription";
  const response = await fetch(`${url}/graphql`, {
    method: "POST",
    headers: {
      ...headers,
      "Content-Type": "application/json",
      Accept: streams ? "text/event-stream" : "application/json",
    },
    body: JSON.stringify({ query, variables }),
  });
  const { errors = [] } = streams ? await firstEvent(response) : await response.json();
  expect(errors.map((error) => error.extensions?.code)).not.toContain("UNAUTHENTICATED");
  return errors.some(
    ({ path, extensions }) => path?.length === 1 && extensions?.code === "FORBIDDEN",
  );
}

/** A refusal is the stream's first event, and an open stream has none to give yet. */
async function firstEvent(response) {
  let text = "";
  const stop = AbortSignal.timeout(2000);
  const sink = new WritableStream({ write: (chunk) => void (text += Buffer.from(chunk)) });
  await response.body.pipeTo(sink, { signal: stop }).catch(() => undefined);
  return JSON.parse(/^data: (.+)/m.exec(text)?.[1] ?? "{}");
}

test("every role and every kind of key gets the root fields that it should, and a refusal changes nothing", async () => {
  const dripline = await startDripline();
  const workspace = await sampleWorkspace(dripline, "private");
  const callers = await callersOf(dripline, workspace);
  const entities = Object.keys(workspace.ids);
  const rows = async () =>
    (await rowsOf(dripline.db, workspace.workspaceId)).filter((row) => !row.startsWith("ApiKey"));

  async function walk(expectRefusal, idOf) {
    async function check(caller, [kind, field]) {
      if (allows(caller.scopes, kind, field) === expectRefusal) return;
      const call = callTo(kind, field, entities, idOf, undefined, 0);
      const refused = await isRefused(dripline.url, caller, kind, call);
      expect(refused, `${field.name} for ${caller.name}`).toBe(expectRefusal);
    }
    // Side by side, since an open stream is known only by its silence.
    const streams = rootFields.filter(([kind]) => kind === "subscription");
    await Promise.all(callers.flatMap((caller) => streams.map((each) => check(caller, each))));
    for (const caller of callers)
      for (const each of rootFields) if (!streams.includes(each)) await check(caller, each);
  }

  const before = await rows();
  await walk(true, (entity) => workspace.ids[entity]);
  expect(await rows()).toEqual(before);
  await walk(false, () => NO_ID);
}, 600_000);

test("the fields that send mail or hand out access ask for more than the default", () => {
  const closedTo = (scopes) =>
    rootFields
      .filter(([kind, field]) => !allows(scopes, kind, field))
      .map(([, field]) => field.name);
  const named = (pattern) =>
    rootFields.map(([, field]) => field.name).filter((name) => pattern.test(name));

  expect(closedTo([...ROLES.EDITOR, "person"])).toEqual(
    expect.arrayContaining(
      named(
        /^(apiKey|teamMember|invitation|webhook|workspace(Create|Update)|inbox(Update|Test)|sendingSettingsUpdate)/,
      ),
    ),
  );
  expect(closedTo(["read", "write"])).toEqual(
    expect.arrayContaining(named(/^(emailSend|messageRetry|broadcast(Schedule|Resume|Retry))/)),
  );
  expect(closedTo(["read"])).toEqual(expect.arrayContaining(named(/^mailbox/)));
  expect(
    named(/./)
      .filter((name) => !closedTo(["send"]).includes(name))
      .sort(),
  ).toEqual(["emailSend", "message"]);
});

test("a key that cannot read learns nothing of the workspace from any answer", async () => {
  const dripline = await startDripline();
  const workspace = await sampleWorkspace(dripline, "private");
  const key = await addKey(dripline, workspace, { scopes: ["WRITE", "SEND"] });
  const removes = ([, field]) => /Delete|Erase|Merge|Remove/.test(field.name);

  for (const [kind, field] of rootFields.toSorted((a, b) => removes(a) - removes(b))) {
    if (kind === "subscription") continue;
    const { data } = await key.request(
      ...callTo(kind, field, Object.keys(workspace.ids), (entity) => workspace.ids[entity]),
    );
    const { userErrors: _userErrors, ...answer } = data?.[field.name] ?? {};
    expect(JSON.stringify(answer), field.name).not.toContain(workspace.marker);
  }
});

test("write gives back ids, send gives back a message's status, and only a writer gets a reader's link", async () => {
  const dripline = await startDripline();
  const list = await dripline.createList({}, ["Welcome"]);
  const [reader, writer, sender] = await Promise.all(
    ["READ", "WRITE", "SEND"].map((scope) => addKey(dripline, dripline, { scopes: [scope] })),
  );

  const add = { listId: list.id, input: { email: "jo@example.com" } };
  const { id } = await writer.mutate("subscriberAdd", add, "id");
  await expect(writer.mutate("subscriberTag", { id, tags: ["a"] }, "email")).rejects.toThrow(
    "Its scopes are: write.",
  );
  const link = `{ subscriber(id: "${id}") { preferencesUrl } }`;
  await expect(reader.query(link)).rejects.toThrow("FORBIDDEN");
  expect((await dripline.query(link)).subscriber.preferencesUrl).toContain("/preferences/");

  const input = { from: "shop@example.com", to: ["jo@example.com"], subject: "Hi", body: "Hi" };
  const [sent] = await sender.mutate("emailSend", { input }, "id status");
  await dripline.drain();
  const read = (messageId, selection) =>
    sender.query(`{ message(id: "${messageId}") { ${selection} } }`);
  expect(await read(sent.id, "status")).toEqual({ message: { status: "SENT" } });
  await expect(read(sent.id, "history { totalCount }")).rejects.toThrow("FORBIDDEN");
  await expect(read(sent.id, "subscriber { id }")).rejects.toThrow("FORBIDDEN");
  const welcome = await dripline.db.message.findFirstOrThrow({ where: { source: "FOLLOW_UP" } });
  expect(await read(welcome.id, "status")).toEqual({ message: null });
});

test("a preview for a real subscriber holds none of their links", async () => {
  const dripline = await startDripline();
  const list = await dripline.createList();
  const subscriberId = await dripline.addSubscriber(list, "jo@example.com");
  const input = {
    listId: list.id,
    subscriberId,
    subject: "Hi",
    body: "{{ email }} {{ preferences_url }}",
    format: "TEXT",
  };
  const { emailPreview, subscriber } = await dripline.query(
    `query ($input: EmailPreviewInput!) { emailPreview(input: $input) { text } subscriber(id: "${subscriberId}") { preferencesUrl } }`,
    { input },
  );
  expect(emailPreview.text).toContain("jo@example.com");
  // A reader's token starts with their id, which fills its first 21 characters.
  expect(emailPreview.text).not.toContain(subscriber.preferencesUrl.split("/").at(-1).slice(0, 21));
});

test("files and metrics follow the same permissions", async () => {
  const dripline = await startDripline();
  const routes = [
    ["read", "GET", "/files/export"],
    ["read", "POST", "/files/export"],
    ["read", "GET", `/files/imports/${NO_ID}/rejected`],
    ["read", "GET", "/metrics"],
    ["read", "GET", `/files/post-attachments/${NO_ID}`],
    ["write", "POST", "/files/imports", "jo@example.com"],
    ["write", "POST", "/files/images", pngOf(1, 1)],
  ];
  for (const { name, scopes, headers } of await callersOf(dripline, dripline)) {
    for (const [permission, method, path, body] of routes) {
      const response = await fetch(dripline.url + path, { method, headers, body });
      await response.arrayBuffer();
      expect([401, 403].includes(response.status), `${path} for ${name}`).toBe(
        !scopes.includes(permission),
      );
    }
  }
});
