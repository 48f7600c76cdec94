import { subscriptionChangePayload } from "@dripline/mailer/testing";
import { expect, test } from "vitest";
import { countWrongTotals } from "../../../cli/testing/chaos/check-ledger.ts";
import { addCrowd } from "../../../testing/add-crowd.ts";
import { linkIn, postForm } from "../../../testing/start-dripline.ts";
import { at, pageAt, startPeople } from "../../../testing/start-people.ts";

test("a selection that was left undefined unsubscribes everyone, and the undo puts each back in place", async () => {
  const { app, db, list, query, mutate, wait, drain, deliver } = await startPeople({
    followUps: [{ subject: "Lesson", delay: 2, delayUnit: "DAYS" }],
  });
  await addCrowd(app, list, 1073);
  const places = () => db.enrollment.findMany({ orderBy: { id: "asc" } });
  const before = await places();
  const {
    subscriberBulkUnsubscribe: { bulkAction },
  } = await query(
    "mutation ($ids: [ID!]) { subscriberBulkUnsubscribe(selection: { subscriberIds: $ids }) { bulkAction { id undoableUntil } } }",
  );
  expect(bulkAction.undoableUntil).toBe("2027-02-03T15:20:00.000Z");
  await wait({ days: 1 });
  expect(await db.membership.count({ where: { status: "ACTIVE" } })).toBe(0);

  await mutate("bulkActionUndo", { id: bulkAction.id });
  await drain();
  expect(await places()).toEqual(before);
  expect(await mutate("bulkActionUndo", { id: bulkAction.id }, "changed")).toEqual({ changed: 0 });
  expect([await deliver(), await countWrongTotals(db)]).toEqual([[], 0]);
  const { report } = (await query("{ workspace { report { joined unsubscribed } } }")).workspace;
  expect(report).toEqual({ joined: 1073, unsubscribed: 0 });
});

test("an undo revives nobody who left by their own act, before or since", async () => {
  const { list, add, edit, signUp, broadcast, lastTo, mutate, reply, report, moveClock } =
    await startPeople();
  const ids = {};
  for (const name of ["before", "link", "page", "reply", "provider", "owner", "deleted", "typo"])
    ids[name] = await add(name);
  await broadcast();
  await edit(ids.typo, "stays");
  await postForm(linkIn(lastTo("before"), "unsubscribe"));
  const confirmation = await signUp("pending");
  const { id } = await mutate("subscriberBulkUnsubscribe", { selection: {} });

  expect(await pageAt(linkIn(lastTo("link"), "unsubscribe"))).toContain("Unsubscribe?");
  await postForm(linkIn(lastTo("link"), "unsubscribe"));
  await postForm(linkIn(lastTo("page"), "preferences"), { action: "leave" });
  await reply(lastTo("reply"), "Unsubscribe");
  await report(subscriptionChangePayload(lastTo("provider")));
  await mutate("subscriberUnsubscribe", { id: ids.owner, listId: list.id });
  await mutate("subscriberDelete", { id: ids.deleted });
  moveClock({ days: 29 });
  await mutate("bulkActionUndo", { id });
  await mutate("subscriberRestore", { id: ids.deleted });
  expect(await broadcast()).toEqual(["deleted", "stays"]);

  await postForm(confirmation);
  await add("typo");
  expect(await broadcast()).toEqual(["deleted", "pending", "stays", "typo"]);
});

test("after 30 days it is refused", async () => {
  const { add, mutate, attempt, query, moveClock, mailTo, broadcast } = await startPeople();
  await add("ann");
  const { id } = await mutate("subscriberBulkUnsubscribe", { selection: {} });
  moveClock({ days: 30, seconds: 1 });
  expect((await attempt("bulkActionUndo", { id })).userErrors).toMatchObject([
    { code: "NOT_ALLOWED" },
  ]);
  expect((await query("{ bulkActions { nodes { undoableUntil } } }")).bulkActions.nodes).toEqual([
    { undoableUntil: null },
  ]);
  await broadcast();
  expect(mailTo(at("ann"))).toEqual([]);
});
