import type { PasswordReset, User } from "@dripline/db";
import { hashPassword, verifyPassword } from "better-auth/crypto";
import { z } from "zod";
import { addSeconds, HOUR } from "../../../platform/clock.ts";
import { advisoryLock, inTransaction, type Work } from "../../../platform/database/work.ts";
import { visitorKey } from "../../../platform/http/client-ip.ts";
import { consumeLimit, type RateLimit } from "../../../platform/http/rate-limit.ts";
import { refusal } from "../../../platform/input/input-error.ts";
import { emailAddress, parseInput } from "../../../platform/input/parse-input.ts";
import type { Services } from "../../../platform/services.ts";
import { accountLink, idInToken } from "./account-links.ts";
import { queueAccountMail } from "./account-mail.ts";
import { limitGuesses, type Visitor } from "./limit-guesses.ts";
import type { Credentials } from "./sessions.ts";
import { passSecondFactor } from "./two-factor-codes.ts";
import { newPassword } from "./users.ts";

const requestInput = z.object({ email: emailAddress });
const resetInput = z.object({ token: z.string(), password: newPassword });
const currentInput = z.object({ currentPassword: z.string().min(1).max(128) });
const changeInput = currentInput.extend({ password: newPassword });

const tooMany = {
  perSeconds: HOUR,
  message: "Too many links were asked for. Use one that has arrived, or try again in an hour.",
};
const RESETS_PER_VISITOR: RateLimit = { name: "reset-visitor", max: 20, ...tooMany };
const RESETS_PER_ADDRESS: RateLimit = { name: "reset-address", max: 3, ...tooMany };

/** Answers the same whether or not the address has an account. */
export async function requestPasswordReset(
  services: Services,
  input: unknown,
  ip: string | null,
): Promise<void> {
  const { email } = parseInput(requestInput, input);
  await consumeLimit(services, RESETS_PER_VISITOR, visitorKey(ip));
  await consumeLimit(services, RESETS_PER_ADDRESS, email);
  await inTransaction(services, async (work) => {
    // One account can open several workspaces, so none but the operator's may carry its link.
    const operator = await work.tx.workspace.findFirst({ where: { isOperator: true } });
    const user = await work.tx.user.findUnique({ where: { email } });
    if (!user || !operator) return;
    const { id } = await createReset(work, user);
    await queueAccountMail(work, {
      workspaceId: operator.id,
      page: "reset-password",
      linkId: id,
      to: email,
    });
  });
}

/** For the operator's command, which sends nothing. */
export async function issueResetLink(services: Services, input: unknown): Promise<string> {
  const { email } = parseInput(requestInput, input);
  const user = await services.db.user.findUnique({ where: { email } });
  if (!user) throw refusal("NOT_FOUND", "email", `There is no user with the address ${email}.`);
  const { id } = await inTransaction(services, (work) => createReset(work, user));
  return accountLink(services.config, "reset-password", id);
}

/** Earlier links stay valid, or a stranger could invalidate one by asking for the next. */
async function createReset({ tx, now }: Work, user: User): Promise<PasswordReset> {
  await tx.passwordReset.deleteMany({ where: { userId: user.id, expiresAt: { lte: now } } });
  return tx.passwordReset.create({ data: { userId: user.id, expiresAt: addSeconds(now, HOUR) } });
}

export async function resetPassword(services: Services, input: unknown): Promise<Credentials> {
  const { token, password } = parseInput(resetInput, input);
  const id = idInToken(services.config, "reset-password", token);
  const userOfLink = async (db: Work["tx"]): Promise<User> => {
    const user = await db.user.findFirst({
      where: { passwordResets: { some: { id, expiresAt: { gt: services.clock.now() } } } },
    });
    if (user) return user;
    throw refusal(
      "NOT_FOUND",
      "token",
      "This link has expired or was already used. Ask for a new one.",
    );
  };

  // Hashing is slow, so it waits for a good link, and is done before the lock is taken.
  const user = await userOfLink(services.db);
  // Before anything changes: reading someone's email must not be enough to lock them out.
  await passSecondFactor(services, user.id, input);
  const passwordHash = await hashPassword(password);
  await inTransaction(services, async (work) => {
    await advisoryLock(work, "accounts");
    await userOfLink(work.tx);
    await storePassword(work, user.id, passwordHash);
  });
  return { email: user.email, password };
}

export async function changePassword(
  services: Services,
  userId: string,
  input: unknown,
  visitor: Visitor,
): Promise<Credentials> {
  const { password } = parseInput(changeInput, input);
  const { email } = await checkCurrentPassword(services, userId, input, visitor);
  const passwordHash = await hashPassword(password);
  await inTransaction(services, (work) => storePassword(work, userId, passwordHash));
  return { email, password };
}

export async function checkCurrentPassword(
  services: Services,
  userId: string,
  input: unknown,
  visitor: Visitor,
): Promise<User> {
  const { currentPassword } = parseInput(currentInput, input);
  const account = await services.db.account.findFirstOrThrow({
    where: { userId },
    include: { user: true },
  });
  await limitGuesses(services, account.user.email, visitor, async () => {
    if (await verifyPassword({ hash: account.password ?? "", password: currentPassword })) return;
    throw refusal("INVALID", "currentPassword", "That is not your current password.");
  });
  return account.user;
}

/** Also ends the account's sessions and reset links. */
async function storePassword(
  { tx, now }: Work,
  userId: string,
  passwordHash: string,
): Promise<void> {
  await tx.account.updateMany({
    where: { userId },
    data: { password: passwordHash, updatedAt: now },
  });
  await tx.session.deleteMany({ where: { userId } });
  await tx.passwordReset.deleteMany({ where: { userId } });
}
