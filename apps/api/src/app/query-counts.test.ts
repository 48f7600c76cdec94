import DataLoader from "dataloader";
import { expect, test, vi } from "vitest";
import { adminDocuments, withPageSize } from "../testing/admin-documents.ts";
import { MOST_GROUPS, startBusyWorkspace } from "../testing/busy-workspace.ts";
import { recordStatements } from "../testing/record-statements.ts";

const FEW = 3;
const MANY = 30;
// Two loads of one kind share a statement or not, by which answer arrives first.
const SLACK = 3;

/** The admin's operations that list things, with their variables. */
function screens({ list, ids: { listId, forumId, adaId, threadId, groupId } }) {
  return {
    Home: {},
    Lists: {},
    ListsWithEmails: {},
    Subscribers: { selection: {} },
    Profile: { id: adaId },
    Memberships: { id: adaId },
    SubscriberTimeline: { id: adaId },
    SubscriberSequences: { id: adaId },
    Duplicates: {},
    Tags: {},
    CustomFields: {},
    Segments: {},
    RecentBulkActions: {},
    BulkHistory: {},
    Imports: {},
    Suppressions: {},
    Sequences: { listId },
    Sequence: { id: list.sequenceId },
    Broadcasts: {},
    RecentBroadcasts: {},
    Messages: {},
    Problems: { status: "FAILED" },
    Templates: {},
    Incoming: {},
    Threads: { listId: forumId },
    ThreadTree: { id: threadId },
    Integrations: {},
    ConsumerGroup: { id: groupId },
    ApiKeys: {},
    Team: {},
  };
}

const longestList = (value) =>
  value && typeof value === "object"
    ? Math.max(Array.isArray(value) ? value.length : 0, ...Object.values(value).map(longestList))
    : 0;

async function measure({ query }, document, variables, size) {
  let data;
  const statements = await recordStatements(async () => {
    data = await query(withPageSize(document, size), variables);
  });
  return { rows: longestList(data), statements: statements.length };
}

test("no screen's statements grow with its rows", async () => {
  const dripline = await startBusyWorkspace();
  const documents = adminDocuments();
  async function measureAll(size) {
    const results = {};
    for (const [name, variables] of Object.entries(screens(dripline)))
      results[name] = await measure(dripline, documents[name], variables, size);
    return results;
  }
  await dripline.grow(FEW);
  const few = await measureAll(FEW);
  await dripline.grow(MANY - FEW);
  const many = await measureAll(MANY);

  for (const [name, { rows, statements }] of Object.entries(many)) {
    expect
      .soft(rows, `${name}'s rows`)
      .toBeGreaterThanOrEqual(name === "Integrations" ? MOST_GROUPS : MANY);
    expect.soft(statements, name).toBeLessThanOrEqual(few[name].statements + SLACK);
  }

  // The check can fail: a loader that takes one key at a time is a statement a row.
  const { load } = DataLoader.prototype;
  const unbatched = vi.spyOn(DataLoader.prototype, "load").mockImplementation(function (key) {
    this._maxBatchSize = 1;
    return load.call(this, key);
  });
  const { statements } = await measure(dripline, documents.Lists, {}, MANY);
  unbatched.mockRestore();
  expect(statements).toBeGreaterThan(few.Lists.statements + SLACK);
}, 300_000);
