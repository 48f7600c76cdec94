import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openBackup, restoreBackup, writeBackup } from "@dripline/db/backup";
import { createTestDatabase } from "@dripline/db/testing";
import { expect, onTestFinished, test } from "vitest";
import { reencryptCredentials } from "../../../app/reencrypt-credentials.ts";
import { schema } from "../../../app/schema.ts";
import { encrypt } from "../../../platform/security/encryption.ts";
import { turnOnTwoFactor } from "../../../testing/authenticator.ts";
import { rootFieldsOf } from "../../../testing/expected-access.ts";
import { addPerson, PASSWORD, tokenIn, visitor } from "../../../testing/people.ts";
import { sampleWorkspace } from "../../../testing/sample-workspace.ts";
import { callTo } from "../../../testing/schema-walk.ts";
import { startDripline } from "../../../testing/start-dripline.ts";
import { issueResetLink } from "./passwords.ts";
import { resetTwoFactor } from "./two-factor.ts";

const email = "jo@example.com";
const currentPassword = PASSWORD;
const WRONG_CODE = { status: 400, userErrors: [{ field: "code" }] };

const isIn = async (person) => !(await person.tab().request("{ user { id } }")).errors;

async function start() {
  const dripline = await startDripline();
  const jo = await addPerson(dripline, dripline, email, "OWNER");
  const signIn = (code, password = PASSWORD) =>
    visitor(dripline).post("sign-in", { email, password, code });
  const statusWith = async (code) => (await signIn(code)).status;
  return { dripline, jo, signIn, statusWith };
}

async function startWithFactor() {
  const started = await start();
  return { ...started, ...(await turnOnTwoFactor(started.dripline, started.jo)) };
}

test("setting up takes the password and a code, and then signs out other browsers", async () => {
  const { dripline, jo, statusWith } = await start();
  const elsewhere = visitor(dripline);
  const begin = (person, tried) => person.post("two-factor/begin", { currentPassword: tried });
  expect((await begin(elsewhere, PASSWORD)).status).toBe(403);
  expect((await begin(jo, "not it")).userErrors).toMatchObject([{ field: "currentPassword" }]);
  expect((await jo.post("two-factor/confirm", { code: "123456" })).status).toBe(404);

  await begin(jo, PASSWORD);
  expect(await jo.post("two-factor/confirm", { code: "12345" })).toMatchObject(WRONG_CODE);
  expect((await elsewhere.post("sign-in", { email, password: PASSWORD })).status).toBe(200);

  const { uri, recoveryCodes } = await turnOnTwoFactor(dripline, jo);
  expect([await isIn(jo), await isIn(elsewhere), await statusWith()]).toEqual([true, false, 400]);
  expect((await begin(jo, PASSWORD)).status).toBe(409);
  const stored = JSON.stringify(await dripline.db.twoFactor.findMany());
  expect(stored).not.toContain(new URL(uri).searchParams.get("secret"));
  expect(stored).not.toContain(recoveryCodes[0].replaceAll("-", ""));
});

test("a password alone gives no cookie and no session, and a code alone is not spent", async () => {
  const { dripline, signIn, statusWith, codeIn } = await startWithFactor();
  const thief = visitor(dripline);
  for (const code of [undefined, null, " ", 123456, codeIn(-90), codeIn(60)]) {
    expect(await thief.post("sign-in", { email, password: PASSWORD, code })).toMatchObject(
      WRONG_CODE,
    );
  }
  expect(thief.headers()).toEqual({ Cookie: "" });
  expect(await dripline.db.session.count()).toBe(1);

  expect((await signIn(codeIn(0), "not it")).userErrors).toMatchObject([{ field: "password" }]);
  expect(await statusWith(codeIn(0).replace(/^.../, "$& "))).toBe(200);
});

test("each code works once, even when two requests race", async () => {
  const { jo, statusWith, codeIn, recoveryCodes } = await startWithFactor();
  for (const code of [codeIn(0), recoveryCodes[0]]) {
    expect((await Promise.all([code, code].map(statusWith))).sort()).toEqual([200, 400]);
  }
  expect(await statusWith(codeIn(30))).toBe(200);
  expect(await statusWith(` ${recoveryCodes[1].toUpperCase().replaceAll("-", " ")}`)).toBe(200);
  expect((await jo.post("account")).twoFactor).toEqual({ recoveryCodesLeft: 8 });
});

test("guesses are counted across every way in, and cannot lock out a recovery code", async () => {
  const { dripline, jo, statusWith, codeIn, recoveryCodes } = await startWithFactor();
  const token = tokenIn(await issueResetLink(dripline.app, { email }));
  const guess = async (code) =>
    (await visitor(dripline).post("reset-password", { token, password: "a guesser's", code }))
      .status;
  const guessMany = async (times, code) =>
    (await Promise.all(Array(times).fill(code).map(guess))).filter((status) => status === 400);

  expect(await guessMany(12, codeIn(600))).toHaveLength(10);
  expect(await statusWith(codeIn(0))).toBe(429);
  expect((await jo.post("two-factor/turn-off", { currentPassword, code: codeIn(0) })).status).toBe(
    429,
  );
  for (const allowed of [10, 10, 0]) {
    // A quarter of an hour passes. The limiter keeps its own time.
    await dripline.db.rateLimit.deleteMany({ where: { key: { startsWith: "app-code:" } } });
    expect(await guessMany(10, codeIn(600))).toHaveLength(allowed);
  }
  expect(await statusWith(recoveryCodes[0])).toBe(200);
  expect(await guessMany(12, "not a recovery code")).toHaveLength(10);
});

test("a reset link changes nothing without a code, and leaves the second factor on", async () => {
  const { dripline, jo, signIn, statusWith, codeIn } = await startWithFactor();
  const token = tokenIn(await issueResetLink(dripline.app, { email }));
  const [browser, password] = [visitor(dripline), "a new password"];
  const reset = (code) => browser.post("reset-password", { token, password, code });

  expect(await reset()).toMatchObject(WRONG_CODE);
  expect([await isIn(browser), await isIn(jo), await statusWith(codeIn(0))]).toEqual([
    false,
    true,
    200,
  ]);
  expect((await reset(codeIn(30))).status).toBe(200);
  expect([await isIn(browser), await isIn(jo)]).toEqual([true, false]);
  expect(await signIn(undefined, password)).toMatchObject(WRONG_CODE);
});

test("an invitation is no way round the second factor", async () => {
  const { dripline, codeIn } = await startWithFactor();
  const other = await dripline.addWorkspace("Other");
  const { url } = await other.mutate("invitationCreate", { input: { email, role: "VIEWER" } });
  const browser = visitor(dripline);
  const accept = () =>
    browser.post("accept-invitation", { token: tokenIn(url), password: PASSWORD });

  await browser.post("sign-in", { email, password: PASSWORD });
  expect([(await accept()).status, await isIn(browser)]).toEqual([403, false]);
  await browser.post("sign-in", { email, password: PASSWORD, code: codeIn(0) });
  expect((await accept()).status).toBe(200);
});

test("new recovery codes and turning it off each take the password and a code", async () => {
  const { jo, statusWith, codeIn, recoveryCodes } = await startWithFactor();
  for (const path of ["two-factor/recovery-codes", "two-factor/turn-off"]) {
    expect(await jo.post(path, { currentPassword })).toMatchObject(WRONG_CODE);
    expect((await jo.post(path, { currentPassword: "not it", code: codeIn(0) })).status).toBe(400);
  }
  const fresh = await jo.post("two-factor/recovery-codes", { currentPassword, code: codeIn(0) });
  expect(await statusWith(recoveryCodes[0])).toBe(400);
  await jo.post("two-factor/turn-off", { currentPassword, code: fresh.recoveryCodes[0] });
  expect(await statusWith()).toBe(200);
});

test("the operator's reset lets the password in again, and signs out the lost device", async () => {
  const { dripline, jo, statusWith } = await startWithFactor();
  expect(await resetTwoFactor(dripline.app, { email: "Jo@Example.com" })).toBe(true);
  expect([await isIn(jo), await statusWith()]).toEqual([false, 200]);
  expect(await resetTwoFactor(dripline.app, { email })).toBe(false);
  await expect(resetTwoFactor(dripline.app, { email: "al@example.com" })).rejects.toThrow(
    "no user",
  );
});

test("recovery codes still work when the app's key cannot be decrypted", async () => {
  const { dripline, signIn, statusWith, codeIn, recoveryCodes } = await startWithFactor();
  const secret = encrypt({ secret: "a secret that was lost" }, "two-factor", "AAAA");
  await dripline.db.twoFactor.updateMany({ data: { secret } });
  expect((await signIn(codeIn(0))).userErrors[0].message).toContain("Use a recovery code");
  expect(await statusWith(recoveryCodes[0])).toBe(200);
});

test("a backup carries the second factor, the unused codes and the requirement", async () => {
  const { dripline, jo, statusWith, codeIn, recoveryCodes } = await startWithFactor();
  await jo.tab().mutate("workspaceRequireTwoFactor", { required: true });
  await statusWith(recoveryCodes[0]);
  const folder = await mkdtemp(join(tmpdir(), "dripline-backup-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  const file = join(folder, "backup.zip");
  await writeBackup(dripline.databaseUrl, file, dripline.app.config.secret);
  const [backup, database] = [
    await openBackup(file),
    await createTestDatabase({ migrated: false }),
  ];
  await restoreBackup(database.url, backup).finally(backup.close);

  const browser = visitor(await startDripline({ database }));
  const statuses = [];
  for (const code of [undefined, recoveryCodes[0], recoveryCodes[1], codeIn(0)])
    statuses.push((await browser.post("sign-in", { email, password: PASSWORD, code })).status);
  expect(statuses).toEqual([400, 400, 200, 200]);
  expect((await browser.post("account")).workspaces).toMatchObject([{ requiresTwoFactor: true }]);
});

test("where it is required, someone without it can only set it up, and keys keep working", async () => {
  const dripline = await startDripline();
  const workspace = await sampleWorkspace(dripline, "private");
  const jo = await addPerson(dripline, workspace, email, "OWNER");
  const sam = await addPerson(dripline, workspace, "sam@example.com", "OWNER");
  const own = await sam.tab().mutate("workspaceCreate", { input: { name: "Sam's own" } });
  const setRequired = (client, required) =>
    client.mutate("workspaceRequireTwoFactor", { required });

  await expect(setRequired(jo.tab(), true)).rejects.toThrow("for yourself first");
  await turnOnTwoFactor(dripline, jo);
  await setRequired(jo.tab(), true);
  await expect(setRequired(workspace, false)).rejects.toThrow("FORBIDDEN");
  const { teamMembers } = await workspace.query(
    "{ teamMembers { nodes { email usesTwoFactor } } }",
  );
  expect(teamMembers.nodes.filter((member) => member.usesTwoFactor)).toMatchObject([{ email }]);

  // A set-up that was only begun does not count.
  await sam.post("two-factor/begin", { currentPassword });
  const tab = sam.tab(workspace.workspaceId);
  for (const [kind, field] of rootFieldsOf(schema)) {
    if (field.name === "subscribe") continue;
    const call = callTo(kind, field, Object.keys(workspace.ids), (entity) => workspace.ids[entity]);
    const stream = kind === "subscription" && (await tab.subscribe(...call));
    await stream.ended;
    const { errors } = stream ? stream.results[0] : await tab.request(...call);
    expect(errors, field.name).toMatchObject([{ extensions: { code: "TWO_FACTOR_REQUIRED" } }]);
  }
  for (const path of ["/files/export", "/metrics"]) {
    const response = await fetch(`${dripline.url}${path}?workspace=${workspace.workspaceId}`, {
      headers: sam.headers(),
    });
    expect([response.status, await response.text()]).toEqual([
      403,
      expect.stringContaining("requires two-factor"),
    ]);
  }
  expect((await sam.tab(own.id).query("{ workspace { name } }")).workspace.name).toBe("Sam's own");

  await turnOnTwoFactor(dripline, sam);
  expect((await tab.query("{ user { role } }")).user.role).toBe("OWNER");
});

test("the app's codes outlive a secret that is rotated and retired", async () => {
  const { dripline, codeIn, statusWith } = await startWithFactor();
  const { config } = dripline.app;
  Object.assign(config, {
    secret: "the secret after a rotation",
    previousSecrets: [config.secret],
  });
  await reencryptCredentials(dripline.app);
  config.previousSecrets = [];
  expect(await statusWith(codeIn(0))).toBe(200);
});
