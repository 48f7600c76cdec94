import { expect, test } from "vitest";
import { linkIn, postForm, startDripline } from "../../../testing/start-dripline.ts";

const FORM = "application/x-www-form-urlencoded";
const EMAIL = "email=jo@example.com";

async function start(listInput = {}) {
  const dripline = await startDripline();
  const formFieldIds = [];
  for (const [label, type] of Object.entries({
    Topics: "TEXT",
    Paid: "BOOLEAN",
    Level: "NUMBER",
  })) {
    const field = await dripline.mutate("fieldCreate", { input: { label, type } });
    formFieldIds.push(field.id);
  }
  const list = await dripline.createList({ formFieldIds, ...listInput });
  const post = (body, type = FORM, headers = {}) =>
    fetch(list.formUrl, {
      method: "POST",
      body: Buffer.from(body, "latin1"),
      headers: { "Content-Type": type, ...headers },
      redirect: "manual",
    });
  return { ...dripline, list, post };
}

const multipart = (name, headers = "") =>
  `--b\r\nContent-Disposition: form-data; name="email"\r\n\r\n@EMAIL\r\n--b\r\nContent-Disposition: form-data; name=name${headers}\r\n\r\n${name}\r\n--b--\r\n`;

test("a form's values all arrive, however it names, repeats and encodes them", async () => {
  const { post, db } = await start();
  const cases = [
    ["fields.topics=grammar&fields.topics=idioms", { fields: { topics: "grammar, idioms" } }],
    ["fields[Topics][]=&fields[Topics][]=no&fields[Topics][]=sv", { fields: { topics: "no, sv" } }],
    ["topics=0&topics=grammar&LEVEL=2,5", { fields: { topics: "grammar", level: 2.5 } }],
    ["fields.topics=no&fields.topics=yes", { fields: { topics: "yes" } }],
    ["fields.paid=0&fields.paid=on", { fields: { paid: true } }],
    ["fields.paid=true&fields.paid=false", { fields: { paid: true } }],
    ["fields.paid=0", { fields: { paid: false } }],
    ["Name=Jo&time_zone=Asia/Tokyo&Website=example.com", { name: "Jo", timeZone: "Asia/Tokyo" }],
    ["name=J%F6rg+%80+%26%23321%3B", { name: "Jörg € Ł" }],
    ["name=J%C3%B6rg+%26%23321%3B", { name: "Jörg &#321;" }],
    ["name=J%C3%B6rg", { name: "Jörg" }, `${FORM}; charset=ISO-8859-1`],
    ["name=%DF%ED", { name: "Ян" }, `${FORM}; charset=windows-1251`],
    ["name=%93%63%92%86&_charset_=Shift_JIS", { name: "田中" }],
    [multipart("J\xf6rg"), { name: "Jörg" }, "multipart/form-data; boundary=b"],
    [
      multipart("\xa3ucja", "\r\nContent-Type: text/plain; charset=iso-8859-2"),
      { name: "Łucja" },
      'multipart/form-data; boundary="b"',
    ],
    [
      '{"Email":"@EMAIL","website":false,"fields":{"topics":["a","b"],"paid":true,"level":1.234}}',
      { fields: { topics: "a, b", paid: true, level: 1.234 } },
      "text/plain",
    ],
  ];
  for (const [index, [body, expected, type]] of cases.entries()) {
    const email = `r${index}@example.com`;
    await post(
      body.includes("@EMAIL") ? body.replace("@EMAIL", email) : `EMAIL=${email}&${body}`,
      type,
    );
    expect(await db.subscriber.findFirst({ where: { email } }), body).toMatchObject(expected);
  }
});

test("a script on any site gets an answer that it can read, also when it is refused", async () => {
  const { post, list } = await start({ thankYouUrl: "https://example.com/thanks" });
  const Origin = "https://site.example";
  const refused = (field) => ({ message: null, userErrors: [{ field }] });
  const answers = [
    [
      await post(EMAIL, FORM, { Origin }),
      200,
      { redirectUrl: "https://example.com/thanks", userErrors: [] },
    ],
    [
      await post('{"email":"al@example.com"}', "application/json"),
      200,
      { message: expect.any(String) },
    ],
    [await post(`${EMAIL}&fields.level=1,234`, FORM, { Origin }), 400, refused("fields.level")],
    [await post("{", "application/json"), 400, refused(null)],
    [await post("[]", "application/json"), 400, refused(null)],
    [await postForm(`${list.formUrl}x`, {}, { Origin }), 404, refused("listKey")],
  ];
  for (const [response, status, json] of answers) {
    expect([response.status, response.headers.get("access-control-allow-origin")]).toEqual([
      status,
      "*",
    ]);
    expect(await response.json()).toMatchObject(json);
  }
  const { headers } = await fetch(list.formUrl, {
    method: "OPTIONS",
    headers: {
      Origin,
      "Access-Control-Request-Method": "POST",
      "Access-Control-Request-Headers": "content-type",
    },
  });
  expect(headers.get("access-control-allow-headers")).toBe("content-type");
  expect((await post(EMAIL, FORM, { Origin, Accept: "text/html,*/*" })).status).toBe(303);
});

test.each([true, false])(
  "what the form does not take is named and kept, with double opt-in %s",
  async (doubleOptIn) => {
    const { post, query, drain, mailTo } = await start({ doubleOptIn });
    const response = await post(
      `${EMAIL}&Email=al@example.com&fields.old=a&fields.old=b%00&level=high&password=hunter2&blank=`,
      FORM,
      { Accept: "application/json" },
    );
    const ignoredFields = {
      "fields.old": "a, b\uFFFD",
      level: "high",
      password: "",
      Email: "al@example.com",
    };
    expect((await response.json()).ignoredFields).toEqual(Object.keys(ignoredFields));
    await drain();
    if (doubleOptIn) await postForm(linkIn(mailTo("jo@example.com")[0], "confirm"));

    const { subscribers } = await query(
      "{ subscribers { nodes { memberships { status consents { nodes { ignoredFields } } } } } }",
    );
    const [{ status, consents }] = subscribers.nodes[0].memberships;
    expect([status, consents.nodes.at(-1)]).toEqual(["ACTIVE", { ignoredFields }]);
  },
);

test("the subscribe mutation names what it did not take", async () => {
  const { mutate, list } = await start();
  const input = { listKey: list.publicKey, email: "jo@example.com", fields: { old: 1, level: 2 } };
  expect(await mutate("subscribe", { input })).toMatchObject({
    ignoredFields: ["fields.old"],
  });
});
