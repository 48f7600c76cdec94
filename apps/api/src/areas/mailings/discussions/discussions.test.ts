import { expect, test } from "vitest";
import { rowsOf } from "../../../testing/schema-walk.ts";
import { ADA, BEN, CLEO, startDiscussion, withParts } from "../../../testing/start-discussion.ts";
import { graphqlClient } from "../../../testing/workspace-client.ts";
import { personalData } from "../../readers/preferences/personal-data.ts";

async function startThread() {
  const discussion = await startDiscussion();
  const { post } = discussion;
  await post({ Subject: "Emma", "Message-ID": "<1@a>", body: "first" });
  await post({
    From: BEN,
    Subject: "Re: Emma",
    "Message-ID": "<2@a>",
    "In-Reply-To": "<1@a>",
    body: "100% Émile",
  });
  await post({ From: CLEO, Subject: "Re: Emma", "In-Reply-To": "<1@a>", body: "aside" });
  await post({ From: CLEO, Subject: "Re: Emma", "In-Reply-To": "<2@a>", body: "deep" });
  return discussion;
}

test("a post knows its parent, children, previous and next, and keeps them when removed", async () => {
  const { query, mutate, postId, trees } = await startThread();
  const id = await postId("100% Émile");
  expect(await mutate("postRemove", { id }, "status subject text authorEmail")).toEqual({
    status: "REMOVED",
    subject: "",
    text: "",
    authorEmail: null,
  });
  const { post } = await query(
    `query ($id: ID!) { post(id: $id) {
      parent { text previous { id } children { totalCount } } children { nodes { text } } previous { text }
      next { text next { text next { id } } } } }`,
    { id },
  );
  expect(post).toEqual({
    parent: { text: "first", previous: null, children: { totalCount: 2 } },
    children: { nodes: [{ text: "deep" }] },
    previous: { text: "first" },
    next: { text: "deep", next: { text: "aside", next: null } },
  });
  expect(await trees()).toEqual([["first", "  ", "    deep", "  aside"]]);
});

test("threads are searched by any post's words, and both threads and posts come in pages", async () => {
  const { post, read } = await startThread();
  await post({ Subject: "Persuasion", body: "100 pages" });
  const subjects = async (args) =>
    (await read(`threads(${args}) { nodes { subject } }`)).threads.nodes.map(
      ({ subject }) => subject,
    );
  expect(await subjects('search: "ben@ émile"')).toEqual(["Emma"]);
  expect(await subjects('search: "100%"')).toEqual(["Emma"]);
  expect(await subjects('search: "émile pages"')).toEqual([]);

  const { threads } = await read(
    'threads(first: 1, search: "100") { totalCount pageInfo { endCursor } }',
  );
  expect(threads.totalCount).toBe(2);
  expect(await subjects(`after: "${threads.pageInfo.endCursor}"`)).toEqual(["Emma"]);

  const posts = async (args) =>
    (
      await read(
        `threads(search: "Emma") { nodes { posts(${args}) { nodes { text } pageInfo { endCursor } } } }`,
      )
    ).threads.nodes[0].posts;
  const { endCursor } = (await posts("first: 2")).pageInfo;
  expect((await posts(`after: "${endCursor}"`)).nodes).toEqual([
    { text: "deep" },
    { text: "aside" },
  ]);
});

test("an integrator replies to everyone, if their key may send and the discussion is open", async () => {
  const { mutate, attempt, postId, drain, mailTo, configure, url } = await startThread();
  const args = { id: await postId("deep"), input: { body: "Noted", authorName: "Help desk" } };
  expect(await mutate("postReply", args, "depth parent { text }")).toEqual({
    depth: 3,
    parent: { text: "deep" },
  });
  await drain();
  for (const member of [ADA, BEN, CLEO]) {
    expect(mailTo(member).at(-1)).toMatchObject({
      From: '"Help desk via Book club" <lessons@example.com>',
      Subject: "Re: [Books] Emma",
    });
  }

  const { secret } = await mutate("apiKeyCreate", {
    input: { name: "No sending", scopes: ["READ", "WRITE"] },
  });
  const limited = graphqlClient(url, { Authorization: `Bearer ${secret}` });
  await expect(limited.attempt("postReply", args)).rejects.toThrow("FORBIDDEN");
  await expect(limited.attempt("postApprove", { id: args.id })).rejects.toThrow("FORBIDDEN");

  expect((await attempt("postReply", { ...args, input: { body: " " } })).userErrors).toMatchObject([
    { field: "body" },
  ]);
  await configure({ postingAddress: null });
  expect((await attempt("postReply", args)).userErrors).toMatchObject([{ code: "NOT_ALLOWED" }]);
});

test("an attachment is only ever a download, for its own workspace, and inline images show", async () => {
  const { post, read, url, key, addWorkspace } = await startDiscussion();
  await post(
    withParts("related", [
      ["Content-Type: text/html", '<img src="cid:cover">'],
      [
        "Content-Type: text/html\nContent-Disposition: attachment; filename*=utf-8''..%2F%22%C3%A9.html",
        "<script>x()</script>",
      ],
      ["Content-Type: image/png\nContent-ID: <cover>\nContent-Transfer-Encoding: base64", "AAAA"],
    ]),
  );
  const { root } = (await read("threads { nodes { root { html attachments { name path } } } }"))
    .threads.nodes[0];
  expect(root.html).toBe('<img src="data:image/png;base64,AAAA" />');
  const download = (secret) =>
    fetch(url + root.attachments[0].path, { headers: { Authorization: `Bearer ${secret}` } });

  const response = await download(key);
  expect(await response.text()).toContain("<script>x()</script>");
  expect(Object.fromEntries(response.headers)).toMatchObject({
    "content-type": "application/octet-stream",
    "content-disposition": expect.stringMatching(
      /^attachment; filename="\.\.___\.html"; filename\*=UTF-8''[%\w]+$/,
    ),
    "x-content-type-options": "nosniff",
  });
  expect((await download("none")).status).toBe(401);
  expect((await download((await addWorkspace("Other")).key)).status).toBe(404);
});

test("a reader's download has their posts, and erasure leaves only their places", async () => {
  const { post, db, members, mutate, trees, workspaceId } = await startThread();
  await post({ From: BEN, Subject: "Zebra", body: "published" });
  await post({ From: BEN, "Received-SPF": "Fail", Subject: "Zebra", body: "held" });
  expect((await personalData(db, members[BEN])).posts).toMatchObject([
    { text: "100% Émile" },
    { text: "published" },
    { text: "held", status: "HELD" },
  ]);

  await mutate("subscriberErase", { id: members[BEN] });
  expect(await trees()).toEqual([[""], ["first", "  ", "    deep", "  aside"]]);
  const traces = new RegExp(`${BEN}|Émile|Zebra|${Buffer.from(BEN).toString("hex")}`);
  expect((await rowsOf(db, workspaceId)).filter((row) => traces.test(row))).toEqual([]);
});
