import { expect, test } from "vitest";
import { startDripline } from "../../testing/start-dripline.ts";
import { graphqlClient } from "../../testing/workspace-client.ts";
import { createOwner } from "./create-owner.ts";
import { issueSetupLink } from "./setup-link.ts";

const OWNER = { email: "Owner@Example.com", password: "a long password" };

async function start() {
  const dripline = await startDripline();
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

test("guessing a password is cut off after ten tries", async () => {
  const { app, post } = await start();
  await createOwner(app, OWNER);
  for (let tries = 0; tries < 10; tries++) {
    expect((await post("sign-in", { ...OWNER, password: `guess ${tries}` })).status).toBe(400);
  }
  expect((await post("sign-in", OWNER)).status).toBe(429);
});

test("an API key is shown once, stored hashed, and dead once revoked", async () => {
  const { db, url, mutate, query } = await startDripline();
  const { apiKey, secret } = await mutate("apiKeyCreate", { input: { name: "Shop" } });
  const shop = graphqlClient(url, { Authorization: `Bearer ${secret}` });

  expect(await shop.query("{ workspace { name } }")).toEqual({ workspace: { name: "First" } });
  expect(JSON.stringify(await db.apiKey.findMany())).not.toContain(secret.slice(9));
  const { apiKeys } = await query("{ apiKeys { nodes { name prefix lastUsedAt } } }");
  expect(apiKeys.nodes[0]).toEqual({
    name: "Shop",
    prefix: secret.slice(0, 9),
    lastUsedAt: "2027-01-04T15:20:00.000Z",
  });

  await mutate("apiKeyRevoke", { id: apiKey.id });
  await expect(shop.query("{ workspace { name } }")).rejects.toThrow("UNAUTHENTICATED");
});
