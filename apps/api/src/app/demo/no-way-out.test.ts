import { once } from "node:events";
import { createServer, type AddressInfo } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { startDripline } from "../../testing/start-dripline.ts";

/** An install in which every way out leads to a server that counts its visitors. */
async function startWatched() {
  let connections = 0;
  const server = createServer((socket) => {
    connections++;
    socket.destroy();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const { address: host, port } = server.address() as AddressInfo;
  const url = `http://${host}:${port}`;
  const dripline = await startDripline({
    env: { DRIPLINE_ALLOW_PRIVATE_HOSTS: "true", POSTMARK_SERVER_TOKEN: "", POSTMARK_API_URL: url },
  });
  const account = { host, port, security: "NONE", username: "me", password: "secret" };
  return {
    ...dripline,
    connections: () => connections,
    becomeDemo: () => (dripline.app.config.isDemo = true),
    smtp: { kind: "SMTP", ...account },
    mailbox: { protocol: "IMAP", ...account },
    webhook: { name: "Mine", url, topics: ["#"] },
  };
}

const refusedFor = (words: string) => [
  { code: "NOT_ALLOWED", field: null, message: expect.stringContaining(`demo, which ${words}.`) },
];

test("a demo refuses to save or try any way out, and says why", async () => {
  const { attempt, becomeDemo, connections, smtp, mailbox, webhook } = await startWatched();
  becomeDemo();
  const errorsOf = async (name: string, args: object) =>
    (await attempt(name, args, "__typename")).userErrors;

  for (const input of [smtp, { kind: "POSTMARK", token: "real" }, { kind: "DIRECT" }]) {
    for (const name of ["transportUpdate", "transportTest"]) {
      expect(await errorsOf(name, { input })).toEqual(refusedFor("sends no real mail"));
    }
  }
  const noMailbox = refusedFor("collects no real mail");
  expect(await errorsOf("inboxUpdate", { input: { mailbox } })).toEqual(noMailbox);
  expect(await errorsOf("inboxTest", { mailbox })).toEqual(noMailbox);
  expect(await errorsOf("webhookCreate", { input: webhook })).toEqual(
    refusedFor("calls no webhooks"),
  );
  expect(await errorsOf("transportUpdate", { input: { kind: "DEFAULT" } })).toEqual([]);
  expect(connections()).toBe(0);
});

test("a demo uses no way out that is in its database already", async () => {
  const dripline = await startWatched();
  const { mutate, db, smtp, mailbox, webhook } = dripline;
  await mutate("transportUpdate", { input: smtp }, "__typename");
  await mutate("inboxUpdate", { input: { mailbox } }, "__typename");
  await mutate("webhookCreate", { input: webhook });
  dripline.becomeDemo();

  await dripline.addSubscriber(await dripline.createList({}, ["Welcome"]), "ada@example.org");
  await dripline.drain();
  await dripline.wait({ seconds: 10 });

  expect((await db.hold.findFirstOrThrow()).reason).toContain("sends no real mail");
  expect((await db.inbox.findFirstOrThrow()).problem).toContain("collects no real mail");
  expect((await db.consumer.findFirstOrThrow()).lastError).toContain("calls no webhooks");
  expect(dripline.connections()).toBe(0);
});
