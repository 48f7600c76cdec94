import { describeInboxFailure, InboxError, openInbox, type OpenInbox } from "@dripline/mailer";
import { MINUTE } from "../../../platform/clock.ts";
import { refuseInDemo } from "../../../platform/config/demo.ts";
import { spend } from "../../../platform/http/rate-limit.ts";
import { InputError } from "../../../platform/input/input-error.ts";
import { DecryptionError } from "../../../platform/security/encryption.ts";
import { guardedLookup, PrivateHostError } from "../../../platform/security/private-hosts.ts";
import type { Services } from "../../../platform/services.ts";
import { mailboxToTest, passwordOf, type MailboxSettings } from "./inbox-settings.ts";

/** Signs in, lets `visit` work, and signs out. The connection is cut after `seconds` at the latest. */
export async function visitMailbox<Result>(
  services: Services,
  settings: MailboxSettings,
  seconds: number,
  visit: (mailbox: OpenInbox) => Promise<Result>,
): Promise<Result> {
  const end = new AbortController();
  const timer = setTimeout(() => end.abort(), seconds * 1000);
  try {
    const mailbox = await atServer(() => {
      refuseInDemo(services.config, "mailbox");
      return openInbox({
        ...settings,
        password: passwordOf(services, settings),
        lookup: guardedLookup(services.config, settings.host),
        signal: end.signal,
      });
    });
    const result = await visit(mailbox).catch(async (error: unknown) => {
      await mailbox.close().catch(() => undefined);
      throw error;
    });
    await atServer(() => mailbox.close());
    return result;
  } finally {
    clearTimeout(timer);
    end.abort();
  }
}

/** Any failure here becomes a `InboxError`, which tells it from one of our own database. */
export async function atServer<Result>(step: () => Promise<Result>): Promise<Result> {
  try {
    return await step();
  } catch (cause) {
    const isWorded =
      cause instanceof PrivateHostError ||
      cause instanceof DecryptionError ||
      cause instanceof InputError;
    throw new InboxError(isWorded ? cause.message : describeInboxFailure(cause), { cause });
  }
}

export interface MailboxTest {
  works: boolean;
  message: string;
}

const TESTS = {
  name: "mailbox-test",
  most: 20,
  perSeconds: 10 * MINUTE,
  message: "That is a lot of tests. Try again in ten minutes.",
};

/** Signs in and counts. It takes nothing and removes nothing. */
export async function testMailbox(
  services: Services,
  workspaceId: string,
  input: unknown,
): Promise<MailboxTest> {
  const settings = await mailboxToTest(services, workspaceId, input);
  if (!settings) return { works: false, message: "No mailbox has been set." };
  await spend(services, TESTS, workspaceId);
  try {
    const { length } = await visitMailbox(services, settings, 25, (mailbox) =>
      atServer(() => mailbox.list()),
    );
    const held = length === 1 ? "1 email" : `${length.toLocaleString("en")} emails`;
    return { works: true, message: `Signed in. The mailbox holds ${held}.` };
  } catch (error) {
    if (error instanceof InboxError) return { works: false, message: error.message };
    throw error;
  }
}
