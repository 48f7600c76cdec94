import fc from "fast-check";
import { expect, test } from "vitest";
import { inTransaction } from "../../../../platform/database/work.ts";
import { BEN, CLEO, startDiscussion } from "../../../../testing/start-discussion.ts";
import { buildThreads } from "./build-threads.ts";
import { placePost } from "./place-post.ts";

const idOf = (number) => `00000000-0000-7000-8000-${String(number).padStart(12, "0")}`;

// So few ids, subjects and moments that rings, gaps and ties are common.
const postSets = fc
  .array(
    fc.record({
      references: fc.array(fc.nat(11).map(String), { maxLength: 2 }),
      subjectKey: fc.constantFrom("a", "b", "c", null),
      isReply: fc.boolean(),
      writtenAt: fc.nat(6).map((time) => new Date(time)),
    }),
    { minLength: 2, maxLength: 10, size: "max" },
  )
  .map((posts) =>
    posts.map((post, index) => ({ ...post, id: idOf(index), headerId: String(index) })),
  )
  .chain((posts) =>
    fc.tuple(fc.constant(posts), fc.shuffledSubarray(posts, { minLength: posts.length })),
  );

const byId = (places) => places.toSorted((a, b) => a.id.localeCompare(b.id));

test("every post gets one place, below its parent, whatever rings its references form", () => {
  fc.assert(
    fc.property(postSets, ([posts, shuffled]) => {
      const places = buildThreads(posts);
      expect(buildThreads(shuffled)).toEqual(places);
      expect(byId(places).map(({ id }) => id)).toEqual(posts.map(({ id }) => id));
      places.forEach((place, index) => {
        const above = places.slice(0, index).findLast(({ depth }) => depth < place.depth);
        expect(place.parentId).toBe(above?.id ?? null);
        expect(place.threadId).toBe(above?.threadId ?? place.id);
      });
    }),
    { seed: 8, numRuns: 1000 },
  );
});

test("any order of arrival gives the same stored tree", async () => {
  const { app, db, list, workspaceId, clock } = await startDiscussion();
  const blank = { workspaceId, listId: list.id, status: "PUBLISHED", subject: "", text: "" };
  await fc.assert(
    fc.asyncProperty(postSets, async ([posts, arrivals]) => {
      await inTransaction(app, async (work) => {
        await work.tx.post.deleteMany();
        await work.tx.thread.deleteMany();
        for (const post of arrivals) {
          const data = { ...blank, ...post, createdAt: clock.now() };
          await placePost(work, await work.tx.post.create({ data }));
        }
      });
      const select = { id: true, threadId: true, parentId: true, position: true, depth: true };
      const expected = byId(buildThreads(posts));
      expect(byId(await db.post.findMany({ select }))).toEqual(expected);
      expect(byId(await db.thread.findMany())).toMatchObject(
        expected
          .filter(({ depth }) => depth === 0)
          .map(({ id }) => ({
            id,
            postCount: expected.filter(({ threadId }) => threadId === id).length,
          })),
      );
    }),
    { seed: 8, numRuns: 120 },
  );
}, 300_000);

test("a thread may be deeper than the call stack", () => {
  const chain = Array.from({ length: 30_000 }, (_, index) => ({
    id: idOf(index),
    headerId: String(index),
    references: [String(index - 1)],
    subjectKey: null,
    isReply: true,
    writtenAt: new Date(index),
  }));
  expect(buildThreads(chain).at(-1)).toMatchObject({ threadId: idOf(0), depth: 29_999 });
});

test("replies that overtake their parents move under them, and a subject joins only replies", async () => {
  const { post, trees } = await startDiscussion();
  const at = (minute) => `Mon, 4 Jan 2027 10:0${minute}:00 +0000`;
  await post({
    From: CLEO,
    Subject: "Another matter",
    References: "<1@a> <2@b>",
    Date: at(3),
    body: "third",
  });
  await post({ From: BEN, Subject: "RE: [Books] emma", Date: at(4), body: "by subject" });
  await post({ Subject: "Emma", "Message-ID": "<1@a>", Date: at(1), body: "first" });
  expect(await trees()).toEqual([["first", "  third", "  by subject"]]);

  await post({
    From: BEN,
    "Message-ID": "<2@b>",
    "In-Reply-To": "<1@a>",
    Date: at(2),
    body: "second",
  });
  await post({ Subject: "Emma", Date: at(5), body: "afresh" });
  expect(await trees()).toEqual([["afresh"], ["first", "  second", "    third", "  by subject"]]);
});
