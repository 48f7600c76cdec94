import { expect, test } from "vitest";
import { startDripline } from "../../../testing/start-dripline.ts";
import { graphqlClient } from "../../../testing/workspace-client.ts";
import { createOwner } from "./create-owner.ts";
import { issueSetupLink } from "./setup-link.ts";

const OWNER = { email: "Owner@Example.com", password: "a long password" };

async function start(options) {
  const dripline = await startDripline(options);
  const post = (path, body, headers = {}) =>
    fetch(`${dripline.url}/auth/${path}`, { method: "POST", body: JSON.stringify(body), headers });
  const cookieOf = (response) => response.headers.getSetCookie()[0].split(";")[0];
  const whoIs = async (headers) =>
    (await graphqlClient(dripline.url, headers).request("{ user { email } }")).data?.user?.email;
  return { ...dripline, post, cookieOf, whoIs };
}

test("only the printed link creates the first owner, and only once even in a race", async () => {
  const { app, post, cookieOf, whoIs } = await start();
  const token = new URL(await issueSetupLink(app)).searchParams.get("token");

  expect((await post("setup", { ...OWNER, token: "a guess" })).status).toBe(403);
  const weak = await post("setup", { ...OWNER, token, password: "short" });
  expect((await weak.json()).userErrors).toMatchObject([
    { field: "password", message: "Use at least 8 characters." },
  ]);

  const answers = await Promise.all(
    ["a", "b"].map((name) => post("setup", { ...OWNER, email: `${name}@example.com`, token })),
  );
  expect(answers.map((answer) => answer.status).sort()).toEqual([200, 403]);
  expect(await whoIs({ Cookie: cookieOf(answers.find((answer) => answer.ok)) })).toMatch(
    /^[ab]@example.com$/,
  );
  expect(await issueSetupLink(app)).toBeNull();
});

test("an owner signs in with an HttpOnly cookie, which signing out ends", async () => {
  const { app, post, cookieOf, whoIs } = await start();
  await createOwner(app, OWNER);

  const wrong = await post("sign-in", { ...OWNER, password: "not the password" });
  const unknown = await post("sign-in", { ...OWNER, email: "nobody@example.com" });
  expect(wrong.status).toBe(400);
  expect(await wrong.json()).toEqual(await unknown.json());

  const signedIn = await post("sign-in", OWNER);
  expect(signedIn.headers.get("set-cookie")).toMatch(/HttpOnly; SameSite=Lax/);
  const Cookie = cookieOf(signedIn);
  expect(await whoIs({ Cookie })).toBe("owner@example.com");
  await post("sign-out", {}, { Cookie });
  expect(await whoIs({ Cookie })).toBeUndefined();
});

test("another site cannot use the owner's cookie", async () => {
  const { app, post, cookieOf, whoIs } = await start();
  await createOwner(app, OWNER);
  const Cookie = cookieOf(await post("sign-in", OWNER));

  expect(await whoIs({ Cookie, Origin: app.config.adminUrl })).toBe("owner@example.com");
  expect(await whoIs({ Cookie, Origin: "http://127.0.0.1:1" })).toBeUndefined();
  expect(await whoIs({ Cookie, "Sec-Fetch-Site": "same-site" })).toBeUndefined();
  expect((await post("sign-out", {}, { Cookie, Origin: "https://elsewhere.example" })).status).toBe(
    403,
  );
});

test("ten wrong passwords cut off that visitor, and not the owner elsewhere", async () => {
  const { app, post } = await start({ env: { TRUSTED_PROXIES: "loopback" } });
  await createOwner(app, OWNER);
  const from = (ip) => ({ "X-Forwarded-For": ip });
  for (let tries = 0; tries < 10; tries++) {
    expect(
      (await post("sign-in", { ...OWNER, password: `guess ${tries}` }, from("192.0.2.1"))).status,
    ).toBe(400);
  }
  const refused = await post("sign-in", OWNER, from("192.0.2.1"));
  expect(refused.status).toBe(429);
  expect(Number(refused.headers.get("retry-after"))).toBeGreaterThan(0);
  expect((await post("sign-in", OWNER, from("192.0.2.2"))).status).toBe(200);
});

test("a browser that has signed in before gets in when the account's allowance is used up", async () => {
  const { app, db, post } = await start();
  await createOwner(app, OWNER);
  await createOwner(app, { ...OWNER, email: "other@example.com" });
  const deviceOf = async (email) =>
    (await post("sign-in", { ...OWNER, email })).headers.getSetCookie().at(-1).split(";")[0];
  const [own, others] = [await deviceOf(OWNER.email), await deviceOf("other@example.com")];
  await db.rateLimit.updateMany({
    where: { key: { startsWith: "sign-in-account" } },
    data: { points: 100 },
  });

  expect((await post("sign-in", OWNER)).status).toBe(429);
  expect((await post("sign-in", OWNER, { Cookie: others })).status).toBe(429);
  expect((await post("sign-in", OWNER, { Cookie: own })).status).toBe(200);
});
