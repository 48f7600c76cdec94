import { expect, test } from "vitest";
import { pngOf } from "../../../testing/sample-image.ts";
import { startDripline } from "../../../testing/start-dripline.ts";

const layoutWith = (words) => `<mjml><mj-body><mj-section><mj-column>
<mj-text color="{{ brand.color }}">${words}</mj-text>
<mj-text>{{ content }}</mj-text>
</mj-column></mj-section></mj-body></mjml>`;

const OURS = { name: "Ours", mjml: layoutWith("From {{ list.name }}") };

test("follow-ups, broadcasts, tests and web versions get the layout, brand and preheader", async () => {
  const { createList, addSubscriber, mutate, drain, postmark } = await startDripline();
  const { id: layoutId } = await mutate("layoutCreate", { input: OURS });
  const mail = {
    subject: "Hi",
    body: "Words",
    format: "MARKDOWN",
    preheader: "In {{ list.city }}",
  };
  const list = await createList({ brandColor: "#AA0055" }, [{ ...mail, layoutId }]);
  await addSubscriber(list, "jo@example.com");
  const input = { ...mail, layoutId, listIds: [list.id] };
  const { id, webUrl } = await mutate("broadcastCreate", { input }, "id webUrl");
  await mutate("broadcastSchedule", { id });
  await mutate("emailSendTest", {
    input: { ...mail, layoutId, listId: list.id, to: "me@example.com" },
  });
  await drain();

  const pages = postmark.accepted.map(({ HtmlBody }) => HtmlBody);
  pages.push(await (await fetch(webUrl)).text());
  expect(pages).toHaveLength(4);
  for (const page of pages)
    expect(page).toMatch(/In Springfield.*color:#aa0055.*From Daily English.*Words/s);
});

test("the confirmation email has the list's logo and colour", async () => {
  const { createList, uploadImage, anonymous, drain, mailTo } = await startDripline();
  const logo = await uploadImage(pngOf(40, 20));
  const list = await createList({ brandColor: "#aa0055", logoId: logo.id });
  await anonymous.query(
    `mutation { subscribe(input: { listKey: "${list.publicKey}", email: "jo@example.com" }) { message } }`,
  );
  await drain();
  expect(mailTo("jo@example.com")[0].HtmlBody).toContain(logo.url);
  expect(mailTo("jo@example.com")[0].HtmlBody).toContain("background:#aa0055");
});

test("a faulty layout, colour or logo is refused at its field", async () => {
  const { createList, attempt, mutate, query } = await startDripline();
  const { id } = await mutate("layoutCreate", { input: OURS });
  const list = await createList();
  const refusals = [
    ["layoutUpdate", id, { mjml: layoutWith("{% if %}") }, "mjml", /^Line 2: /],
    ["layoutUpdate", id, { name: "Letter" }, "name", /already/],
    ["layoutUpdate", "card", { name: "Mine" }, "id", /built-in/],
    ["listUpdate", list.id, { brandColor: "red;x" }, "brandColor", /such as/],
    ["listUpdate", list.id, { logoId: id }, "logoId", /does not exist/],
  ];
  for (const [name, id, input, field, message] of refusals) {
    expect((await attempt(name, { id, input })).userErrors).toMatchObject([
      { field, message: expect.stringMatching(message) },
    ]);
  }
  const { layouts } = await query("{ layouts { name builtIn } }");
  expect(layouts.map(({ name }) => name)).toEqual(["Card", "Letter", "Banner", "Ours"]);
});

test("a layout cannot be deleted while an email uses it", async () => {
  const { createList, attempt, mutate } = await startDripline();
  const { id } = await mutate("layoutCreate", { input: OURS });
  const list = await createList({}, [{ subject: "Welcome", layoutId: id }]);
  const broadcast = await mutate("broadcastCreate", { input: { name: "News", layoutId: id } });
  const refusal = async () => (await attempt("layoutDelete", { id })).userErrors[0]?.message;

  expect(await refusal()).toContain("“Welcome”");
  await mutate("followUpDelete", { id: list.followUpIds[0] });
  expect(await refusal()).toContain("“News”");
  await mutate("broadcastUpdate", { id: broadcast.id, input: { layoutId: null } });
  expect(await refusal()).toBeUndefined();
  const late = await attempt("broadcastUpdate", { id: broadcast.id, input: { layoutId: id } });
  expect(late.userErrors).toMatchObject([{ code: "NOT_FOUND", field: "layoutId" }]);
});

test("a sequence file takes its layouts and preheaders to another workspace", async () => {
  const { createList, mutate, query, addWorkspace } = await startDripline();
  const { id } = await mutate("layoutCreate", { input: OURS });
  const { sequenceId } = await createList({}, [
    { subject: "One", layoutId: id, preheader: "Soon", inlineImages: true },
    { subject: "Two", layoutId: id },
    { subject: "Three", layoutId: "letter" },
  ]);
  const { file } = (await query(`{ sequence(id: "${sequenceId}") { file: exportFile } }`)).sequence;

  const other = await addWorkspace("Other");
  const { followUps } = await other.mutate(
    "sequenceImport",
    { listId: (await other.createList()).id, file },
    "followUps { layoutId preheader inlineImages }",
  );
  const own = (await other.query("{ layouts { id name mjml } }")).layouts.slice(3);
  expect(own).toMatchObject([OURS]);
  expect(followUps).toEqual([
    { layoutId: own[0].id, preheader: "Soon", inlineImages: true },
    { layoutId: own[0].id, preheader: null, inlineImages: false },
    { layoutId: "letter", preheader: null, inlineImages: false },
  ]);
});
