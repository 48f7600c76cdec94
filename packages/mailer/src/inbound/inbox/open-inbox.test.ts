import { describe, expect, onTestFinished, test } from "vitest";
import { issueCertificates } from "../../testing/certificates.ts";
import { startInboxStandIn } from "../../testing/inbox-stand-in.ts";
import { rawMail } from "../../testing/sample-mail.ts";
import type { InboxLogin } from "./inbox.ts";
import { describeInboxFailure, openInbox } from "./open-inbox.ts";

const { authority, key, cert } = issueCertificates();

describe.each(["POP3", "IMAP"] as const)("%s", (protocol) => {
  async function start(offered: InboxLogin["security"]) {
    const tls = offered === "NONE" ? undefined : { key, cert, isImplicit: offered === "TLS" };
    const server = await startInboxStandIn({ protocol, tls });
    onTestFinished(() => server.close());
    const { port, username, password } = server;
    const { signal } = new AbortController();
    const open = (changes: Partial<InboxLogin> = {}) =>
      openInbox({
        protocol,
        security: offered,
        host: "127.0.0.1",
        port,
        username,
        password,
        signal,
        ...changes,
      });
    const failure = (changes = {}) => open(changes).then(() => "It worked.", describeInboxFailure);
    return { server, open, failure };
  }

  test.each(["TLS", "STARTTLS"] as const)(
    "mail is read byte for byte over %s",
    async (security) => {
      const { server, open } = await start(security);
      const raw = Buffer.from(
        rawMail({}, `.\n..dots\nRen\xe9e\n${"long ".repeat(50_000)}`),
        "latin1",
      );
      server.add(raw);
      const inbox = await open({ ca: authority });
      const [mail] = await inbox.list();

      expect(await inbox.read(mail!, 10)).toEqual(raw.subarray(0, 10));
      expect((await inbox.read(mail!, 1_000_000)).equals(raw)).toBe(true);
      await inbox.remove(mail!);
      await inbox.close();
      expect(server.mails).toEqual([]);
    },
  );

  test.each(["TLS", "STARTTLS"] as const)(
    "an unknown certificate gets no password over %s",
    async (security) => {
      const { server, failure } = await start(security);
      expect(await failure()).toMatch(/certificate cannot be trusted/);
      expect(server.receivedLines.join()).not.toContain(server.password);
    },
  );

  test("a server that will not encrypt gets no password", async () => {
    const { server, failure } = await start("NONE");
    expect(await failure({ security: "STARTTLS" })).toMatch(/does not offer STARTTLS/);
    expect(await failure({ security: "TLS" })).toMatch(/does not speak TLS/);
    expect(server.receivedLines.join()).not.toContain(server.password);
  });
});
