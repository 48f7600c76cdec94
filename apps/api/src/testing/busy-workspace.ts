import { rawMail } from "@dripline/mailer/testing";
import { startInbound } from "./start-inbound.ts";

export const MOST_GROUPS = 25;

/** A workspace whose `grow(count)` adds that many more of everything that a screen lists. */
export async function startBusyWorkspace() {
  const dripline = await startInbound();
  const { db, mutate, list, adaId, workspaceId, drain, clock } = dripline;
  const create = async (name, input, rest = {}) => (await mutate(name, { input, ...rest })).id;
  const listId = list.id;
  const forum = await dripline.createList({ name: "Forum" });
  await mutate("discussionUpdate", {
    listId: forum.id,
    input: { postingAddress: "talk@example.com" },
  });
  const words = { subject: "Hello", body: "Hello" };
  const threadId = await create("postCreate", words, { listId: forum.id });
  const groupId = await create("consumerGroupCreate", { name: "First", topics: ["#"] });
  let made = 0;

  async function addOneOfEach(name) {
    const email = `${name}@example.org`;
    const own = await dripline.createList({ name }, ["Welcome", "Later"]);
    await dripline.addSubscriber(own, email, { name, tags: [name] });
    await dripline.addSubscriber(own, "ada@example.org", { tags: [name] });
    await dripline.addSubscriber(list, email);
    await dripline.addSubscriber(own, `${name}+twin@example.org`);
    await dripline.addFollowUp(list.sequenceId, { subject: name });
    await create("sequenceCreate", { name }, { listId });
    await create("fieldCreate", { label: name, type: "TEXT" });
    const conditions = [{ subject: "EMAIL", operator: "CONTAINS", value: name }];
    await create("segmentCreate", { name, filter: { match: "ALL", conditions } });
    const id = await create("broadcastCreate", { name, ...words, listIds: [own.id] });
    await mutate("broadcastSchedule", { id });
    await create("emailTemplateCreate", { key: name, name, ...words });
    await create("suppressionAdd", { email: `gone-${email}` });
    if (made + 1 < MOST_GROUPS) await create("consumerGroupCreate", { name, topics: ["#"] });
    await create("postCreate", { ...words, subject: name }, { listId: forum.id });
    await mutate("postReply", { id: threadId, input: { body: name } });
    await mutate("importCreate", { listId: own.id, text: `pasted-${email}` });
    await mutate("subscriberBulkTag", { selection: { search: email }, tag: "Bulk" });
    await mutate("apiKeyCreate", { input: { name } });
    const stamps = { createdAt: clock.now(), updatedAt: clock.now() };
    const workspaces = { create: { workspaceId, role: "VIEWER", createdAt: clock.now() } };
    await db.user.create({ data: { email, name, ...stamps, workspaces } });
    const reply = { Subject: name, "In-Reply-To": dripline.header("Message-ID") };
    await dripline.postWebhook({
      OriginalRecipient: "in@example.com",
      RawEmail: rawMail(reply, name),
    });
  }

  async function grow(count) {
    for (const end = made + count; made < end; made++) await addOneOfEach(`name${made}`);
    await drain();
    await drain();
    await db.message.updateMany({
      where: { toEmail: { contains: "+twin" } },
      data: { status: "FAILED" },
    });
    await mutate("consumerGroupPull", { id: groupId, limit: 100, waitSeconds: 50 }, "receipt");
  }

  return { ...dripline, grow, ids: { listId, forumId: forum.id, adaId, threadId, groupId } };
}
