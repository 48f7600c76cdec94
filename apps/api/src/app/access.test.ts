import { expect, test } from "vitest";
import { allows, rootFieldsOf } from "../testing/expected-access.ts";
import { sampleWorkspace } from "../testing/sample-workspace.ts";
import { callTo, rowsOf } from "../testing/schema-walk.ts";
import { snapshotTables } from "../testing/snapshot-tables.ts";
import { startDripline } from "../testing/start-dripline.ts";
import { graphqlClient } from "../testing/workspace-client.ts";
import { schema } from "./schema.ts";

const PUBLIC_FIELDS = ["subscribe"];
// Not even a full-access key of an ordinary workspace has these.
const CLOSED_FIELDS = rootFieldsOf(schema)
  .filter(([kind, field]) => !allows(["read", "write", "send", "manage"], kind, field))
  .map(([, field]) => field.name);

// Read from the schema, so a new field is walked without anyone adding it here.
const rootFields = rootFieldsOf(schema).filter(
  ([kind, field]) => kind !== "subscription" && !PUBLIC_FIELDS.includes(field.name),
);

test("a stranger gets nothing from any query or mutation", async () => {
  const dripline = await startDripline();
  const owner = await sampleWorkspace(dripline, "confidential");
  const before = await rowsOf(dripline.db, owner.workspaceId);
  const strangers = [
    dripline.anonymous,
    graphqlClient(dripline.url, {
      Authorization: "Bearer dl_guessed",
      Cookie: "dripline.session_token=x.y",
    }),
  ];

  for (const [kind, field] of rootFields) {
    for (const stranger of strangers) {
      const call = callTo(kind, field, Object.keys(owner.ids), (entity) => owner.ids[entity]);
      const { data, errors } = await stranger.request(...call);
      expect(
        errors?.map((error) => error.extensions.code),
        field.name,
      ).toEqual(["UNAUTHENTICATED"]);
      expect(data?.[field.name] ?? null, field.name).toBeNull();
    }
  }
  expect(await rowsOf(dripline.db, owner.workspaceId)).toEqual(before);
});

test("another workspace reads nothing and changes nothing, with calls that work on its own data", async () => {
  const dripline = await startDripline();
  const owner = await sampleWorkspace(dripline, "confidential");
  const entities = Object.keys(owner.ids);
  const before = await rowsOf(dripline.db, owner.workspaceId);
  const other = await sampleWorkspace(dripline, "other");
  const restore = await snapshotTables(dripline.app.pool);

  for (const [kind, field] of rootFields) {
    if (kind === "mutation") await restore();
    const used = new Set();
    const ownCall = callTo(
      kind,
      field,
      entities,
      (entity) => used.add(entity) && other.ids[entity],
    );

    // All of the owner's ids, then each alone among the caller's own.
    for (const borrowed of used.size > 0
      ? [[...used], ...[...used].map((entity) => [entity])]
      : []) {
      const idOf = (entity) => (borrowed.includes(entity) ? owner : other).ids[entity];
      const response = await other.request(...callTo(kind, field, entities, idOf));
      expect(JSON.stringify(response), field.name).not.toMatch(leakOf(owner));
    }

    const response = await other.request(...ownCall);
    if (CLOSED_FIELDS.includes(field.name)) {
      expect(response.errors, field.name).toMatchObject([{ extensions: { code: "FORBIDDEN" } }]);
      expect(await rowsOf(dripline.db, owner.workspaceId), field.name).toEqual(before);
      continue;
    }
    expect(response.errors, field.name).toBeUndefined();
    expect(response.data[field.name]?.userErrors ?? [], field.name).toEqual([]);
    if (used.size > 0) expect(response.data[field.name], field.name).not.toBeNull();
    expect(JSON.stringify(response), field.name).not.toMatch(leakOf(owner));
    await dripline.drain();
    expect(await rowsOf(dripline.db, owner.workspaceId), field.name).toEqual(before);
    const othersRows = await rowsOf(dripline.db, other.workspaceId);
    expect(othersRows.join("\n"), field.name).not.toMatch(leakOf(owner));
  }
}, 600_000);

test("a subscription gives a stranger nothing, and a workspace only its own events", async () => {
  const dripline = await startDripline();
  const owner = await sampleWorkspace(dripline, "confidential");
  const other = await sampleWorkspace(dripline, "other");

  for (const [kind, field] of rootFieldsOf(schema).filter(([kind]) => kind === "subscription")) {
    const call = callTo(kind, field, Object.keys(owner.ids), (entity) => owner.ids[entity]);
    const refused = await dripline.anonymous.subscribe(...call);
    await refused.ended;
    expect(refused.results, field.name).toMatchObject([
      { errors: [{ extensions: { code: "UNAUTHENTICATED" } }] },
    ]);

    const stream = await other.subscribe(...call);
    for (const workspace of [owner, other]) await workspace.createList({ name: workspace.marker });
    await expect.poll(() => JSON.stringify(stream.results)).toContain("list.created");
    expect(JSON.stringify(stream.results), field.name).not.toMatch(leakOf(owner));
  }
});

test("ids and text that make no sense never reach the database as a fault", async () => {
  const dripline = await startDripline();
  const owner = await sampleWorkspace(dripline, "confidential");
  const entities = Object.keys(owner.ids);

  for (const [kind, field] of rootFields) {
    const calls = [
      callTo(kind, field, entities, () => "1'; --\0"),
      callTo(
        kind,
        field,
        entities,
        (entity) => owner.ids[entity],
        (text) => `${text}\0\ud800%\\`,
      ),
    ];
    for (const call of calls) {
      const { errors = [] } = await owner.request(...call);
      expect(
        errors.map((error) => error.message),
        field.name,
      ).not.toContain("Unexpected error.");
    }
  }
});

function leakOf(workspace) {
  return new RegExp(
    [workspace.marker, workspace.workspaceId, ...Object.values(workspace.ids)].join("|"),
  );
}
