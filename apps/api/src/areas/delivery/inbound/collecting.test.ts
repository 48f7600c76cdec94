import { MAIL_LIMITS } from "@dripline/mailer";
import { rawBounce, rawMail, startInboxStandIn } from "@dripline/mailer/testing";
import { describe, expect, onTestFinished, test } from "vitest";
import { ADA, startInbound } from "../../../testing/start-inbound.ts";

describe.each(["POP3", "IMAP"])("%s", (protocol) => {
  async function start(allowed = "true") {
    const server = await startInboxStandIn({ protocol });
    onTestFinished(() => server.close());
    const dripline = await startInbound({ env: { DRIPLINE_ALLOW_PRIVATE_HOSTS: allowed } });
    const { port, username, password } = server;
    const mailbox = { protocol, security: "NONE", host: "127.0.0.1", port, username, password };
    return {
      ...dripline,
      server,
      save: (changes = {}) =>
        dripline.attempt(
          "inboxUpdate",
          { input: { mailbox: { ...mailbox, ...changes } } },
          "address",
        ),
      tryOut: (changes = {}) =>
        dripline.mutate("inboxTest", { mailbox: { ...mailbox, ...changes } }, "works message"),
      problem: async () =>
        (await dripline.query("{ inbox { mailbox { problem } } }")).inbox.mailbox.problem,
    };
  }

  test("a test takes nothing; once saved, the mailbox is emptied every minute", async () => {
    const { server, tryOut, save, header, wait, suppressions, incoming, db } = await start();
    server.add(rawBounce({ recipient: ADA, returned: `Message-ID: ${header("Message-ID")}` }));
    expect((await tryOut({ password: "wrong" })).message).toMatch(/refused the user name/);
    expect(await tryOut()).toEqual({
      works: true,
      message: "Signed in. The mailbox holds 1 email.",
    });

    await save();
    await wait({});
    expect(await suppressions()).toMatchObject([{ email: ADA }]);
    server.add(rawMail({}));
    await wait({ minutes: 1 });
    expect([server.mails.length, (await incoming()).length]).toEqual([0, 2]);

    expect(JSON.stringify(await db.inbox.findMany())).not.toContain(server.password);
    expect((await save({ password: null })).userErrors).toEqual([]);
    expect((await save({ password: null, username: "else" })).userErrors).toMatchObject([
      { field: "mailbox.password" },
    ]);
  });

  test("mail that could not be stored stays, and mail that could not be removed counts once", async () => {
    const { server, save, wait, db, takeErrors, incoming, problem } = await start();
    const mail = server.add(rawMail({}));
    await db.$executeRaw`ALTER TABLE "IncomingEmail" ADD CONSTRAINT "broken" CHECK (false)`;
    await save();
    await wait({});
    expect([server.mails.length, takeErrors().length]).toEqual([1, 1]);

    await db.$executeRaw`ALTER TABLE "IncomingEmail" DROP CONSTRAINT "broken"`;
    mail.fault = "KEEP";
    await wait({ minutes: 5 });
    expect(await problem()).toMatch(/would not remove/);
    mail.fault = undefined;
    await wait({ minutes: 5 });
    expect([server.mails.length, (await incoming()).length, await problem()]).toEqual([0, 1, null]);
  });

  test("oversized, broken and unobtainable mail never blocks what is behind it", async () => {
    const { server, save, wait, incoming } = await start();
    server.add(rawMail({ Subject: "Huge" }, "x".repeat(MAIL_LIMITS.bytes)));
    server.add("\0\0garbage");
    const faulty = [
      server.add(rawMail({ Subject: "Refused" }), "REFUSE"),
      server.add(rawMail({ Subject: "Cut off" }), "HANG_UP"),
    ];
    server.add(rawMail({ Subject: "Fine" }));
    await save();
    await wait({});
    await wait({});

    expect((await incoming()).map(({ outcome }) => outcome).reverse()).toEqual([
      "It is larger than 25 MB. It stays in the mailbox.",
      expect.stringMatching(/not an email/),
      expect.stringMatching(/would not hand it over/),
      expect.stringMatching(/would not hand it over/),
      "It is on their timeline.",
    ]);
    expect(server.mails).toHaveLength(3);

    for (const mail of faulty) mail.fault = undefined;
    await wait({ minutes: 1 });
    await wait({ minutes: 1 });
    expect((await incoming()).map(({ subject }) => subject).sort()).toEqual([
      "",
      "Cut off",
      "Fine",
      "Huge",
      "Refused",
    ]);
    expect(server.mails).toHaveLength(1);
  });

  test("a private host is never reached unless the operator allows it", async () => {
    const { server, tryOut, save, wait, problem } = await start("false");
    expect((await save()).userErrors).toMatchObject([{ field: "mailbox.security" }]);
    expect((await tryOut({ security: "TLS" })).message).toMatch(/private or local/);
    for (const security of ["TLS", "STARTTLS"]) {
      await save({ security, host: "localhost" });
      await wait({});
      expect(await problem()).toMatch(/private or local/);
    }
    expect(server.connections()).toBe(0);
  });
});
