import {
  bouncePayload,
  complaintPayload,
  subscriptionChangePayload,
} from "@dripline/mailer/testing";
import { expect, test } from "vitest";
import { linkIn, postForm } from "../../../testing/start-dripline.ts";
import { startSending } from "../../../testing/start-sending.ts";

async function start(options = {}) {
  const dripline = await startSending(1, { followUps: ["Welcome", "Lesson"], ...options });
  await dripline.drain();
  const { id, email } = await dripline.db.subscriber.findFirstOrThrow();
  const refusalToAdd = async (list) =>
    (await dripline.attempt("subscriberAdd", { listId: list.id, input: { email } })).userErrors[0]
      ?.code;
  return { ...dripline, id, email, mail: dripline.postmark.accepted[0], refusalToAdd };
}

test("deleting a list does not make its leavers or unconfirmed visitors mailable", async () => {
  const { id, list, createList, mutate, refusalToAdd } = await start();
  await mutate("subscriberUnsubscribe", { id, listId: list.id });
  await postForm(list.formUrl, { email: "pending@example.com" });
  await mutate("listDelete", { id: list.id });

  const next = await createList();
  expect(
    await mutate("subscriberBulkAddToList", { selection: {}, listId: next.id }, "total changed"),
  ).toEqual({ total: 2, changed: 0 });
  expect(await refusalToAdd(next)).toBe("NOT_ALLOWED");
});

test("a list that a segment or a running broadcast depends on cannot be deleted", async () => {
  const { list, createList, mutate, attempt, drain } = await start();
  const other = await createList();
  const conditions = [{ subject: "SEQUENCE", operator: "IS_NOT", targetId: other.sequenceId }];
  await mutate("segmentCreate", {
    input: { name: "Others", filter: { match: "ALL", conditions } },
  });
  await mutate("sendingPause", {}, "paused");
  await mutate(
    "broadcastSchedule",
    await mutate("broadcastCreate", { input: { subject: "Hi", body: "Hi", listIds: [list.id] } }),
  );
  await drain();
  for (const { id } of [list, other])
    expect((await attempt("listDelete", { id })).userErrors).toMatchObject([
      { code: "NOT_ALLOWED" },
    ]);
});

test("an unsubscribe after a merge also keeps the merged address out, and the merge keeps its place in time", async () => {
  const { id, list, mail, createList, addSubscriber, mutate, wait, refusalToAdd, subjectsTo } =
    await start();
  await wait({ hours: 23 });
  const subscriberId = await addSubscriber(await createList(), "kept@example.com");
  await mutate("subscriberMerge", { subscriberId, otherSubscriberId: id });
  await wait({ hours: 1 });
  expect(subjectsTo("kept@example.com")).toEqual(["Lesson"]);

  await postForm(linkIn(mail, "unsubscribe"));
  expect(await refusalToAdd(list)).toBe("NOT_ALLOWED");
});

test("an address's old link works for whoever has that address now", async () => {
  const { id, email, list, mail, addSubscriber, mutate, db } = await start();
  await mutate("subscriberDelete", { id });
  await mutate("subscriberUpdate", {
    id: await addSubscriber(list, "typo@example.com"),
    input: { email },
  });
  await postForm(linkIn(mail, "unsubscribe"));
  expect(await db.membership.findMany()).toMatchObject([{ status: "UNSUBSCRIBED" }]);
});

test("after leaving through Postmark, even a single opt-in list asks for confirmation, and all its mail then arrives", async () => {
  const {
    email,
    mail,
    postmark,
    postWebhook,
    createList,
    drain,
    moveClock,
    runFor,
    mailTo,
    subjectsTo,
    suppressions,
  } = await start();
  postmark.suppress("broadcast", email, "UNSUBSCRIBED");
  await postWebhook(subscriptionChangePayload(mail));
  await drain();
  moveClock({ hours: 1 });
  await postForm(
    (await createList({ doubleOptIn: false }, ["One", { subject: "Two", delay: 0 }])).formUrl,
    { email },
  );
  await drain();
  await postForm(linkIn(mailTo(email).at(-1), "confirm"));
  await runFor({ hours: 1 });
  expect([subjectsTo(email).slice(2).sort(), await suppressions()]).toEqual([["One", "Two"], []]);
});

test("lifting a block by hand undoes neither an earlier complaint nor a bounce at the provider", async () => {
  const {
    email,
    mail,
    postmark,
    postWebhook,
    addWorkspace,
    mutate,
    drain,
    moveClock,
    suppressions,
  } = await start();
  moveClock({ minutes: 1 });
  await mutate("suppressionLift", await mutate("suppressionAdd", { input: { email } }));
  await postWebhook(complaintPayload(mail));
  await drain();
  expect(await suppressions()).toMatchObject([{ reason: "COMPLAINT" }]);

  postmark.suppress("broadcast", email, "HARD_BOUNCE");
  await postWebhook(bouncePayload(mail));
  const tenant = await addWorkspace("Tenant");
  await tenant.mutate(
    "suppressionLift",
    await tenant.mutate("suppressionAdd", { input: { email } }),
  );
  expect(postmark.calls.filter((call) => call.path.endsWith("/delete"))).toEqual([]);
});
