import { expect, test } from "vitest";
import { readerLink, readerOf } from "../../../platform/security/links.ts";
import { snapshotTables } from "../../../testing/snapshot-tables.ts";
import { linkIn, postForm } from "../../../testing/start-dripline.ts";
import { at, pageAt, press, startPeople } from "../../../testing/start-people.ts";

/** Ann was mailed after a backup was taken, and that backup has been restored. */
async function restored() {
  const people = await startPeople();
  const restore = await snapshotTables(people.app.pool);
  await people.add("ann");
  await people.broadcast();
  await restore();
  const link = linkIn(people.lastTo("ann"), "unsubscribe");
  const { config } = people.app;
  const reader = readerOf(config, "unsubscribe", link.split("/").at(-1));
  return {
    ...people,
    link,
    olderLink: readerLink(config, "unsubscribe", { ...reader, addressKey: undefined }),
  };
}

test("a link from a list that has been deleted leaves everything", async () => {
  const { list, add, broadcast, lastTo, createList, mutate } = await startPeople();
  await add("ann");
  await broadcast();
  const next = await createList();
  await mutate("subscriberBulkAddToList", { selection: {}, listId: next.id });
  await mutate("listDelete", { id: list.id });

  const link = linkIn(lastTo("ann"), "unsubscribe");
  expect(await pageAt(link)).toMatch(/Unsubscribe\?.*any of our lists/s);
  expect(await press(link, { from: "page" })).toContain("You are unsubscribed");
  expect(await broadcast([next])).toEqual([]);
});

test.each(["before", "after"])(
  "a link works %s its reader is imported into a restored backup",
  async (when) => {
    const { link, bring, broadcast } = await restored();
    if (when === "before") await postForm(link);
    await bring(`email\n${at("ann")}\n${at("bob")}`);
    if (when === "after") await postForm(link);
    expect(await broadcast()).toEqual(["bob"]);
  },
);

test("an older link that means nobody says so, and asks for the address", async () => {
  const { olderLink, add, broadcast } = await restored();
  await add("ann", undefined, { name: "Ann Private" });
  expect(await pageAt(olderLink)).toContain("you are not unsubscribed yet");
  expect((await postForm(olderLink, { "List-Unsubscribe": "One-Click" })).status).toBe(409);
  expect((await postForm(olderLink, { email: "ann" })).status).toBe(400);
  expect(await broadcast()).toEqual(["ann"]);

  expect(await press(olderLink, { email: at("Ann") })).toContain("You are unsubscribed");
  expect(await broadcast()).toEqual([]);
  expect(await pageAt(olderLink)).not.toContain("preferences");
});

test.each(["one click", "a reply"])(
  "%s on a broadcast to two lists leaves both, even once it is deleted",
  async (route) => {
    const { list, add, schedule, deliver, broadcast, lastTo, createList, mutate, reply } =
      await startPeople();
    const [second, third] = [
      await createList({ name: "Second" }),
      await createList({ name: "Third" }),
    ];
    for (const each of [list, second, third]) await add("ann", each);
    const { id } = await schedule([list, second]);
    await deliver();
    await mutate("broadcastDelete", { id });

    const link = linkIn(lastTo("ann"), "unsubscribe");
    expect(await pageAt(link)).toContain("Daily English and Second");
    await (route === "one click" ? postForm(link) : reply(lastTo("ann"), "Unsubscribe"));
    expect([await broadcast([list, second]), await broadcast([third])]).toEqual([[], ["ann"]]);
  },
);
