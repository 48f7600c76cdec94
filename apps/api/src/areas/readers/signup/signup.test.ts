import { expect, test } from "vitest";
import { linkIn, postForm, startDripline } from "../../../testing/start-dripline.ts";

const JO = "jo+news@example.com";

async function start(listInput = {}, env = {}) {
  const dripline = await startDripline({ env });
  const list = await dripline.createList(listInput, ["Welcome", "Lesson"]);
  return {
    ...dripline,
    list,
    async signUp(fields = {}, headers = {}) {
      const response = await postForm(list.formUrl, { email: JO, ...fields }, headers);
      await dripline.drain();
      return response;
    },
    async press(link, fields = {}) {
      const response = await postForm(link, fields);
      await dripline.drain();
      return response;
    },
    lastLink: (page) => linkIn(dripline.mailTo(JO).at(-1), page),
    async member() {
      const { subscribers } = await dripline.query(
        "{ subscribers { nodes { name timeZone memberships { status consents { nodes { action source ip occurredAt } } } } } }",
      );
      const [subscriber] = subscribers.nodes;
      return subscriber && { ...subscriber, ...subscriber.memberships[0] };
    },
  };
}

test("only the button confirms; that starts the sequence once and records the consent", async () => {
  const { signUp, press, lastLink, member, wait, subjectsTo, mailTo } = await start();
  await signUp({ name: "Jo", timeZone: "Asia/Tokyo" });
  const link = lastLink("confirm");

  expect(await (await fetch(link)).text()).toContain("Confirm my subscription");
  await wait({ days: 2 });
  expect(await member()).toMatchObject({ status: "PENDING" });

  const pages = await Promise.all([postForm(link), postForm(link)]);
  for (const page of [...pages, await press(link)])
    expect(await page.text()).toContain("You are subscribed");
  expect(subjectsTo(JO)).toEqual(["Confirm your subscription to Daily English", "Welcome"]);
  expect(mailTo(JO).map((mail) => mail.MessageStream)).toEqual(["outbound", "broadcast"]);
  expect(await member()).toMatchObject({
    status: "ACTIVE",
    timeZone: "Asia/Tokyo",
    consents: {
      nodes: [
        {
          action: "CONFIRMED",
          source: "EMAIL_LINK",
          ip: "127.0.0.1",
          occurredAt: "2027-01-06T15:20:00.000Z",
        },
        {
          action: "REQUESTED",
          source: "FORM",
          ip: "127.0.0.1",
          occurredAt: "2027-01-04T15:20:00.000Z",
        },
      ],
    },
  });
});

test("mail sent before confirmation holds nothing that the visitor typed", async () => {
  const { signUp, mailTo } = await start({
    confirmationBody: "Hi {{ name }}{{ first_name }} {{ confirm_url }}",
  });
  await signUp({ name: "Cheap pills at spam.example" });
  expect(mailTo(JO)).toHaveLength(1);
  expect(JSON.stringify(mailTo(JO))).not.toMatch(/cheap|spam\.example/i);
});

test("a known address gets the same answer as a new one, and nothing about it changes", async () => {
  const { signUp, member, subjectsTo, mutate, list } = await start({
    doubleOptIn: false,
    thankYouUrl: "https://example.com/thanks",
  });
  const first = await signUp({
    name: "Jo",
    redirect: "https://elsewhere.example",
    thankYouUrl: "https://elsewhere.example",
  });
  const again = await signUp({ name: "Impostor", timeZone: "Asia/Tokyo" });

  for (const answer of [first, again]) {
    expect([answer.status, answer.headers.get("location")]).toEqual([
      303,
      "https://example.com/thanks",
    ]);
  }
  expect(await member()).toMatchObject({ name: "Jo", timeZone: null });
  expect(subjectsTo(JO)).toEqual(["Welcome"]);

  await mutate("listUpdate", {
    id: list.id,
    input: { alreadySubscribedUrl: "https://example.com/known" },
  });
  expect((await signUp()).headers.get("location")).toBe("https://example.com/known");
});

test("unsubscribing takes a button or one click, never a GET", async () => {
  const { signUp, lastLink, member, wait, mailTo } = await start({ doubleOptIn: false });
  await signUp();
  const link = lastLink("unsubscribe");
  expect(mailTo(JO)[0].Headers).toEqual(
    expect.arrayContaining([
      { Name: "List-Unsubscribe", Value: `<${link}>` },
      { Name: "List-Unsubscribe-Post", Value: "List-Unsubscribe=One-Click" },
    ]),
  );

  expect(await (await fetch(link)).text()).toContain("Unsubscribe?");
  await fetch(link, { method: "HEAD" });
  expect((await postForm(`${link.slice(0, -3)}AAA`)).status).toBe(404);
  expect((await postForm(link.replace("/unsubscribe/", "/confirm/"))).status).toBe(404);
  expect(await member()).toMatchObject({ status: "ACTIVE" });

  const headers = { "Content-Type": "multipart/form-data; boundary=x" };
  const oneClick = await fetch(link, {
    method: "POST",
    headers,
    body: "x\nmalformed",
    redirect: "manual",
  });
  expect(oneClick.status).toBe(200);
  await wait({ days: 2 });
  expect(await member()).toMatchObject({
    status: "UNSUBSCRIBED",
    consents: { nodes: [{ source: "ONE_CLICK" }, {}] },
  });
  expect(mailTo(JO)).toHaveLength(1);
});

test("someone who left comes back only by confirming, and carries on counting from their return", async () => {
  const { signUp, press, lastLink, member, wait, subjectsTo } = await start({ doubleOptIn: false });
  await signUp();
  await press(lastLink("unsubscribe"), { from: "page" });
  await wait({ days: 10 });

  await signUp();
  expect(await member()).toMatchObject({ status: "UNSUBSCRIBED" });
  await press(lastLink("confirm"));
  await wait({ hours: 23 });
  expect(subjectsTo(JO)).toHaveLength(2);
  await wait({ hours: 1 });
  expect(subjectsTo(JO)).toEqual(["Welcome", expect.stringContaining("Confirm"), "Lesson"]);
});

test("an old confirmation link does not undo a later unsubscribe", async () => {
  const { signUp, press, lastLink, member } = await start();
  await signUp();
  const oldLink = lastLink("confirm");
  await press(oldLink);
  await press(lastLink("unsubscribe"));

  expect((await press(oldLink)).status).toBe(410);
  expect(await member()).toMatchObject({ status: "UNSUBSCRIBED" });
});

test("a bot that fills in the honeypot is thanked and forgotten", async () => {
  const { signUp, member } = await start();
  expect((await signUp({ website: "https://spam.example" })).status).toBe(303);
  expect(await member()).toBeUndefined();
});

test("the form keeps what was typed, as text, with the error at its field", async () => {
  const { signUp, member } = await start({ name: "<b>List</b>" });
  const response = await signUp({ email: "jo@", name: '"><script>alert(1)</script>' });
  const page = await response.text();

  expect(response.status).toBe(400);
  expect(page).toContain('value="&quot;&gt;&lt;script&gt;alert(1)&lt;/script&gt;"');
  expect(page).toContain('id="email-error"');
  expect(page).not.toContain("<b>");
  expect(await member()).toBeUndefined();
});

test("a time zone that we do not know turns nobody away", async () => {
  const { signUp, member } = await start();
  await signUp({ timeZone: "Etc/Unknown" });
  expect(await member()).toMatchObject({ status: "PENDING", timeZone: null });
});

test("one address gets at most five confirmations a day, across both routes", async () => {
  const { signUp, anonymous, list, mailTo, drain } = await start();
  for (let tries = 0; tries < 4; tries++) {
    await signUp();
    await anonymous.attempt("subscribe", {
      input: { listKey: list.publicKey, email: JO.toUpperCase() },
    });
  }
  await drain();
  expect((await signUp()).status).toBe(429);
  expect(mailTo(JO)).toHaveLength(5);
});

test("a visitor is limited by their real address, and a list by its total", async () => {
  const env = {
    DRIPLINE_SIGNUPS_PER_IP: "2",
    DRIPLINE_SIGNUPS_PER_LIST: "5",
    TRUSTED_PROXIES: "127.0.0.1",
  };
  const { signUp } = await start({}, env);
  let count = 0;
  const from = async (ip) =>
    (
      await signUp(
        { email: `p${++count}@example.com` },
        { "X-Forwarded-For": `192.0.2.${count}, ${ip}` },
      )
    ).status;

  const statuses = [];
  for (const ip of [
    "198.51.100.1",
    "198.51.100.1",
    "198.51.100.1",
    "2001:db8::1",
    "2001:db8::2",
    "2001:db8::3",
    "198.51.100.2",
    "198.51.100.3",
  ]) {
    statuses.push(await from(ip));
  }
  expect(statuses).toEqual([303, 303, 429, 303, 303, 429, 303, 429]);
});

test("forwarded headers count for nothing unless their proxy is trusted", async () => {
  const { signUp, member } = await start();
  await signUp({}, { "X-Forwarded-For": "192.0.2.1", "X-Dripline-Client": "192.0.2.1 forged" });
  expect((await member()).consents.nodes).toMatchObject([{ ip: "127.0.0.1" }]);
});

test("a closed form refuses on every route", async () => {
  const { signUp, anonymous, list, member } = await start({ formOpen: false });
  const { userErrors } = await anonymous.attempt("subscribe", {
    input: { listKey: list.publicKey, email: JO },
  });

  expect(userErrors).toMatchObject([{ code: "NOT_ALLOWED" }]);
  expect([(await fetch(list.formUrl)).status, (await signUp()).status]).toEqual([403, 403]);
  expect(await member()).toBeUndefined();
});

test("any origin may call the API, but never with cookies", async () => {
  const { url } = await startDripline();
  const { headers } = await fetch(`${url}/graphql`, {
    method: "OPTIONS",
    headers: { Origin: "https://site.example", "Access-Control-Request-Method": "POST" },
  });
  expect(headers.get("access-control-allow-origin")).toBe("https://site.example");
  expect(headers.get("access-control-allow-credentials")).toBeNull();
});
