import { expect, test } from "vitest";
import { pngOf } from "../../../testing/sample-image.ts";
import { startDripline } from "../../../testing/start-dripline.ts";

const MB = 1024 * 1024;
const GIF = Buffer.from("R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7", "base64");
const WEBP = Buffer.from("UklGRhoAAABXRUJQVlA4TA0AAAAvAAAAEAcQERGIiP4HAA==", "base64");
// The headers of a JPEG that is 3 wide and 2 high.
const JPEG = Buffer.from(
  "ffd8ffe000104a46494600010100000100010000ffc00011080002000303011100021101031101ffd9",
  "hex",
);

test("an image is known by its content, and served to anyone who has its address", async () => {
  const { uploadImage, addWorkspace } = await startDripline();
  const files = { png: pngOf(3, 2, 3 * MB), gif: GIF, webp: WEBP, jpeg: JPEG };
  for (const [type, content] of Object.entries(files)) {
    const { status, url } = await uploadImage(content, "page.html");
    expect(status).toBe(201);
    expect(url).toMatch(/\/images\/[0-9a-f]{32}\.(png|gif|webp|jpg)$/);
    const response = await fetch(url);
    expect(Object.fromEntries(response.headers)).toMatchObject({
      "content-type": `image/${type}`,
      "x-content-type-options": "nosniff",
      "content-security-policy": expect.stringContaining("sandbox"),
      "cache-control": expect.stringContaining("immutable"),
    });
    expect(content.equals(Buffer.from(await response.arrayBuffer()))).toBe(true);
  }

  const again = await uploadImage(JPEG);
  expect(again).toMatchObject({ ...(await uploadImage(JPEG)), width: 3, height: 2 });
  expect((await (await addWorkspace("Other")).uploadImage(JPEG)).url).not.toBe(again.url);
  expect((await fetch(again.url.replace(/\w{4}\.jpg/, "%00.jpg"))).status).toBe(404);
});

test("what is not an image, or is too large, is refused with the reason", async () => {
  const { uploadImage, url, db } = await startDripline();
  const refusals = [
    ['<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>', /not a PNG, JPEG/],
    ["", /not a PNG, JPEG/],
    [pngOf(1, 1).subarray(0, 14), /damaged/],
    [pngOf(10_001, 1), /10,000 pixels/],
    [pngOf(1, 1, 5 * MB), /at most 5 MB/],
    // With no length given beforehand.
    [new Blob([pngOf(1, 1, 5 * MB)]).stream(), /at most 5 MB/],
  ];
  for (const [content, message] of refusals) {
    expect((await uploadImage(content)).errors[0].message).toMatch(message);
  }
  expect((await fetch(`${url}/files/images`, { method: "POST", body: GIF })).status).toBe(401);
  expect(await db.image.count()).toBe(0);
});

test("an inline email carries the images that its reader sees, and a linked one carries none", async () => {
  const { uploadImage, addWorkspace, createList, addSubscriber, drain, mailTo, mutate } =
    await startDripline();
  const [logo, photo, unseen] = [
    await uploadImage(pngOf(40, 20), "logo.png"),
    await uploadImage(GIF, '../my "cat"\r\n.exe'),
    await uploadImage(WEBP),
  ];
  const foreign = await (await addWorkspace("Other")).uploadImage(JPEG);
  const body = `![A](${photo.url}) ![B](${photo.url}) ![C](${foreign.url})
{% if tags contains "x" %}![D](${unseen.url}){% endif %}`;
  const list = await createList({ logoId: logo.id }, [
    { subject: "Inline", body, inlineImages: true },
    { subject: "Linked", body, delay: 0 },
  ]);
  await addSubscriber(list, "jo@example.com");
  await drain();

  const [inline, linked] = mailTo("jo@example.com");
  expect(inline.Attachments).toMatchObject([
    { Name: "logo.png", ContentType: "image/png" },
    { Name: "my-cat.gif", ContentType: "image/gif", Content: GIF.toString("base64") },
  ]);
  for (const { ContentID } of inline.Attachments)
    expect(inline.HtmlBody).toContain(`src="${ContentID}"`);
  expect(inline.HtmlBody).not.toContain(photo.url);
  expect(inline.HtmlBody).toContain(foreign.url);
  expect(linked.Attachments ?? []).toEqual([]);
  expect(linked.HtmlBody).toContain(photo.url);

  await mutate("listDelete", { id: list.id });
  expect((await fetch(photo.url)).status).toBe(200);
});

test("inline images show in the Mailbox and in the web version", async () => {
  const { uploadImage, createList, addSubscriber, drain, mutate, query } = await startDripline({
    env: { POSTMARK_SERVER_TOKEN: "" },
  });
  const { url } = await uploadImage(GIF);
  const list = await createList();
  await addSubscriber(list, "jo@example.com");
  const input = { listIds: [list.id], subject: "Hi", body: `![A](${url})`, inlineImages: true };
  const { id, webUrl } = await mutate("broadcastCreate", { input }, "id webUrl");
  await mutate("broadcastSchedule", { id });
  await drain();

  const { mailbox } = await query("{ mailbox { nodes { html } } }");
  expect(mailbox.nodes[0].html).toContain(`src="${url}"`);
  expect(await (await fetch(webUrl)).text()).toContain(`src="${url}"`);
});

test("images too heavy to carry inline are refused before anything is sent", async () => {
  const { uploadImage, createList, attempt } = await startDripline();
  const images = [await uploadImage(pngOf(1, 1, 4 * MB)), await uploadImage(pngOf(2, 2, 4 * MB))];
  const body = images.map(({ url }) => `![A](${url})`).join("");
  const { sequenceId } = await createList();
  const input = { subject: "Hi", body, inlineImages: true };
  expect((await attempt("followUpCreate", { sequenceId, input })).userErrors).toMatchObject([
    { field: "inlineImages", message: expect.stringContaining("8.0 MB") },
  ]);
});
