import { expect, test } from "vitest";
import { addPerson, PASSWORD, tokenIn, visitor } from "../../../testing/people.ts";
import { startDripline } from "../../../testing/start-dripline.ts";
import { issueResetLink } from "./passwords.ts";

const email = "jo@example.com";
const password = "a new password";

async function start() {
  const dripline = await startDripline({ env: { DRIPLINE_ACCOUNT_FROM: "accounts@example.com" } });
  const tenant = await dripline.addWorkspace("Tenant");
  const jo = await addPerson(dripline, tenant, email, "EDITOR");
  const isIn = async (person) => !(await person.tab().request("{ user { id } }")).errors;
  const signIn = async (tried) =>
    (await visitor(dripline).post("sign-in", { email, password: tried })).status;
  return { dripline, tenant, jo, isIn, signIn };
}

test("a reset link works once, and ends other sessions and other links", async () => {
  const { dripline, tenant, jo, isIn, signIn } = await start();
  const atHome = visitor(dripline);
  await atHome.post("forgot-password", { email });
  await atHome.post("forgot-password", { email });
  await dripline.drain();
  const mails = dripline.mailTo(email);
  expect(mails).toMatchObject(
    Array(2).fill({
      MessageStream: "outbound",
      From: expect.stringContaining("accounts@example.com"),
    }),
  );
  expect(
    (await tenant.query('{ messages(search: "Reset") { totalCount } }')).messages.totalCount,
  ).toBe(0);
  const [token, another] = mails.map((mail) => tokenIn(mail.TextBody));

  expect((await atHome.post("reset-password", { token, password: "short" })).status).toBe(400);
  const answers = await Promise.all(
    [1, 2].map(() => atHome.post("reset-password", { token, password })),
  );
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 404]);
  expect((await atHome.post("reset-password", { token: another, password })).status).toBe(404);
  expect([await isIn(atHome), await isIn(jo)]).toEqual([true, false]);
  expect([await signIn(password), await signIn(PASSWORD)]).toEqual([200, 400]);
});

test("an unknown address gets the same answers, limit included, and no mail", async () => {
  const { dripline } = await start();
  const ask = (address) => visitor(dripline).post("forgot-password", { email: address });
  for (const status of [200, 200, 200, 429]) {
    const known = await ask(email);
    expect(known.status).toBe(status);
    expect(await ask("nobody@example.com")).toEqual(known);
  }
  await dripline.drain();
  expect(dripline.postmark.accepted.map((mail) => mail.recipient)).toEqual([email, email, email]);
});

test("the operator's link needs no mail, and lasts an hour", async () => {
  const { dripline } = await start();
  const use = async (link) =>
    (await visitor(dripline).post("reset-password", { token: tokenIn(link), password })).status;
  const stale = await issueResetLink(dripline.app, { email });
  dripline.moveClock({ hours: 1 });
  expect(await use(stale)).toBe(404);
  expect(await use(await issueResetLink(dripline.app, { email }))).toBe(200);
  await expect(issueResetLink(dripline.app, { email: "nobody@example.com" })).rejects.toThrow(
    "no user",
  );
});

test("changing a password takes the current one, and signs out only other browsers", async () => {
  const { dripline, jo, isIn, signIn } = await start();
  const elsewhere = visitor(dripline);
  const change = { currentPassword: PASSWORD, password };
  expect((await elsewhere.post("change-password", change)).status).toBe(403);
  await elsewhere.post("sign-in", { email, password: PASSWORD });

  expect(
    (await jo.post("change-password", { ...change, currentPassword: "not it" })).userErrors,
  ).toMatchObject([{ field: "currentPassword" }]);
  expect((await jo.post("change-password", change)).status).toBe(200);
  expect([await isIn(jo), await isIn(elsewhere), await signIn(password)]).toEqual([
    true,
    false,
    200,
  ]);
});
