import { describeInboxFailure, InboxError, openInbox, type OpenInbox } from "@dripline/mailer";
import { MINUTE } from "../../../platform/clock.ts";
import { refuseInDemo } from "../../../platform/config/demo.ts";
import { consumeLimit } from "../../../platform/http/rate-limit.ts";
import { InputError } from "../../../platform/input/input-error.ts";
import { DecryptionError } from "../../../platform/security/encryption.ts";
import { guardedLookup, PrivateHostError } from "../../../platform/security/private-hosts.ts";
import type { Services } from "../../../platform/services.ts";
import { inboxLoginToTest, passwordOf, type SavedInboxLogin } from "./inbox-settings.ts";

/** Signs in, runs `action`, and signs out. The connection is cut after `seconds` at the latest. */
export async function withInboxConnection<Result>(
  services: Services,
  login: SavedInboxLogin,
  seconds: number,
  action: (connection: OpenInbox) => Promise<Result>,
): Promise<Result> {
  const end = new AbortController();
  const timer = setTimeout(() => end.abort(), seconds * 1000);
  try {
    const connection = await withInboxErrors(() => {
      refuseInDemo(services.config, "inbox");
      return openInbox({
        ...login,
        password: passwordOf(services, login),
        lookup: guardedLookup(services.config, login.host),
        signal: end.signal,
      });
    });
    const result = await action(connection).catch(async (error: unknown) => {
      await connection.close().catch(() => undefined);
      throw error;
    });
    await withInboxErrors(() => connection.close());
    return result;
  } finally {
    clearTimeout(timer);
    end.abort();
  }
}

/** Turns any failure into an `InboxError`, to tell it apart from a failure of our own database. */
export async function withInboxErrors<Result>(step: () => Promise<Result>): Promise<Result> {
  try {
    return await step();
  } catch (cause) {
    const isUserFacing =
      cause instanceof PrivateHostError ||
      cause instanceof DecryptionError ||
      cause instanceof InputError;
    throw new InboxError(isUserFacing ? cause.message : describeInboxFailure(cause), { cause });
  }
}

export interface InboxTest {
  works: boolean;
  message: string;
}

const TESTS = {
  name: "mailbox-test",
  max: 20,
  perSeconds: 10 * MINUTE,
  message: "That is a lot of tests. Try again in ten minutes.",
};

/** Signs in and counts the mail. It fetches nothing and removes nothing. */
export async function testInboxLogin(
  services: Services,
  workspaceId: string,
  input: unknown,
): Promise<InboxTest> {
  const login = await inboxLoginToTest(services, workspaceId, input);
  if (!login) return { works: false, message: "No mailbox has been set." };
  await consumeLimit(services, TESTS, workspaceId);
  try {
    const { length } = await withInboxConnection(services, login, 25, (connection) =>
      withInboxErrors(() => connection.list()),
    );
    const held = length === 1 ? "1 email" : `${length.toLocaleString("en")} emails`;
    return { works: true, message: `Signed in. The mailbox holds ${held}.` };
  } catch (error) {
    if (error instanceof InboxError) return { works: false, message: error.message };
    throw error;
  }
}
