import { expect, test } from "vitest";
import { addPerson, PASSWORD, tokenIn, visitor } from "../../../testing/people.ts";
import { rowsOf } from "../../../testing/schema-walk.ts";
import { startDripline } from "../../../testing/start-dripline.ts";

const JO = "jo@example.com";
const inviteJo = (inviter, role = "EDITOR") =>
  inviter.mutate("invitationCreate", { input: { email: JO, role } });

test("an emailed invitation makes one account with its role, even in a race", async () => {
  const dripline = await startDripline();
  await dripline.createList();
  await inviteJo(dripline);
  await dripline.drain();
  const [mail] = dripline.mailTo(JO);
  expect(mail).toMatchObject({
    MessageStream: "outbound",
    From: expect.stringContaining("lessons@example.com"),
  });
  const token = tokenIn(mail.TextBody);

  const tabs = [visitor(dripline), visitor(dripline)];
  expect(await tabs[0].post("invitation", { token })).toMatchObject({
    email: JO,
    workspaceName: "First",
    needs: "NEW_PASSWORD",
  });
  expect(
    (await tabs[0].post("accept-invitation", { token, password: "short" })).userErrors,
  ).toMatchObject([{ field: "password" }]);
  const answers = await Promise.all(
    tabs.map((tab) => tab.post("accept-invitation", { token, password: PASSWORD })),
  );
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 404]);

  const jo = tabs[answers.findIndex(({ status }) => status === 200)];
  expect(await jo.tab().query("{ user { email role } }")).toEqual({
    user: { email: JO, role: "EDITOR" },
  });
  await expect(inviteJo(dripline)).rejects.toThrow("already on the team");
});

test("an invitation's link dies when it expires, is resent or is revoked", async () => {
  const dripline = await startDripline();
  const works = async ({ url }) =>
    (await visitor(dripline).post("invitation", { token: tokenIn(url) })).status === 200;
  const first = await inviteJo(dripline);
  const { id } = first.invitation;

  const second = await dripline.mutate("invitationResend", { id });
  expect([await works(first), await works(second)]).toEqual([false, true]);
  await dripline.drain();
  expect(dripline.mailTo(JO).map((mail) => tokenIn(mail.TextBody))).toEqual([tokenIn(second.url)]);
  dripline.moveClock({ days: 7 });
  expect(await works(second)).toBe(false);

  const third = await dripline.mutate("invitationResend", { id });
  expect(await works(third)).toBe(true);
  await dripline.mutate("invitationRevoke", { id });
  expect(await works(third)).toBe(false);
});

test("an invitation never opens an account that exists: its owner signs in and accepts", async () => {
  const dripline = await startDripline();
  const jo = await addPerson(dripline, dripline, JO, "OWNER");
  const other = await dripline.addWorkspace("Other");
  const token = tokenIn((await inviteJo(other, "VIEWER")).url);

  const someoneElse = await addPerson(dripline, other, "al@example.com", "OWNER");
  for (const person of [visitor(dripline), someoneElse]) {
    expect(
      await person.post("accept-invitation", { token, password: "another password" }),
    ).toMatchObject({ status: 403 });
  }
  expect(await jo.post("accept-invitation", { token })).toEqual({
    status: 200,
    workspaceId: other.workspaceId,
  });
  expect(await jo.tab(other.workspaceId).query("{ user { role } }")).toEqual({
    user: { role: "VIEWER" },
  });
  expect(await jo.tab().query("{ user { role } }")).toEqual({ user: { role: "OWNER" } });
});

test("with only the Mailbox, the inviter gets the link and nothing stored has it or a reset's", async () => {
  const dripline = await startDripline({ env: { POSTMARK_SERVER_TOKEN: "" } });
  await addPerson(dripline, dripline, "owner@example.com", "OWNER");
  const { url } = await inviteJo(dripline);
  await visitor(dripline).post("forgot-password", { email: "owner@example.com" });
  await dripline.drain();

  const { mailbox } = await dripline.query("{ mailbox { nodes { text } } }");
  expect(mailbox.nodes).toEqual(Array(2).fill({ text: expect.stringContaining("private link") }));
  const stored =
    (await rowsOf(dripline.db, dripline.workspaceId)).join() + JSON.stringify(dripline.logged);
  expect(stored).not.toContain("token=");
  expect(stored).not.toContain(tokenIn(url));
  expect(
    await visitor(dripline).post("accept-invitation", { token: tokenIn(url), password: PASSWORD }),
  ).toMatchObject({ status: 200 });
});

test("a workspace keeps an owner, even when two step down at once", async () => {
  const dripline = await startDripline();
  const owners = [
    await addPerson(dripline, dripline, JO, "OWNER"),
    await addPerson(dripline, dripline, "al@example.com", "OWNER"),
  ];
  const answers = await Promise.all(
    owners.map(({ id }) => dripline.attempt("teamMemberUpdate", { id, role: "VIEWER" })),
  );
  expect(answers.map(({ userErrors }) => userErrors.length).sort()).toEqual([0, 1]);

  const last = owners[answers.findIndex(({ userErrors }) => userErrors.length > 0)];
  await expect(last.tab().mutate("workspaceLeave")).rejects.toThrow("needs an owner");
  await expect(dripline.mutate("teamMemberRemove", { id: last.id })).rejects.toThrow(
    "needs an owner",
  );
});

test("a removed owner is out at once, and the links that they were shown stop working", async () => {
  const dripline = await startDripline();
  await addPerson(dripline, dripline, "stays@example.com", "OWNER");
  const al = await addPerson(dripline, dripline, "al@example.com", "OWNER");
  const { url } = await inviteJo(al.tab(), "OWNER");

  await dripline.mutate("teamMemberRemove", { id: al.id });
  await expect(al.tab().query("{ workspace { id } }")).rejects.toThrow("UNAUTHENTICATED");
  expect((await visitor(dripline).post("invitation", { token: tokenIn(url) })).status).toBe(404);
});

test("each tab stays in the workspace that it names, and cannot name a stranger's", async () => {
  const dripline = await startDripline();
  const jo = await addPerson(dripline, dripline, JO, "OWNER");
  const { id } = await jo.tab().mutate("workspaceCreate", { input: { name: "Second" } });
  const [first, second] = [jo.tab(dripline.workspaceId), jo.tab(id)];

  await expect(second.mutate("workspaceUpdate", { input: { name: "First" } })).rejects.toThrow(
    "ALREADY_EXISTS",
  );
  await second.mutate("workspaceUpdate", { input: { name: "Renamed" } });
  expect(await first.query("{ workspace { name } user { workspaces { name } } }")).toEqual({
    workspace: { name: "First" },
    user: { workspaces: [{ name: "First" }, { name: "Renamed" }] },
  });
  expect((await second.query("{ workspace { isOperator } }")).workspace.isOperator).toBe(false);

  const { workspaceId } = await dripline.addWorkspace("A stranger's");
  for (const named of [workspaceId, "nonsense"]) {
    await expect(jo.tab(named).query("{ workspace { name } }")).rejects.toThrow("UNAUTHENTICATED");
    expect(
      (await fetch(`${dripline.url}/files/export?workspace=${named}`, { headers: jo.headers() }))
        .status,
    ).toBe(401);
  }
  expect(
    (await fetch(`${dripline.url}/files/export?workspace=${id}`, { headers: jo.headers() })).status,
  ).toBe(200);
});
