import type { Workspace } from "@dripline/db";
import { z } from "zod";
import { inTransaction, type Work } from "../../../platform/database/work.ts";
import { refusal, type InputError } from "../../../platform/input/input-error.ts";
import { emailAddress, parseInput } from "../../../platform/input/parse-input.ts";
import type { Services } from "../../../platform/services.ts";
import type { Visitor } from "./limit-guesses.ts";
import { endOtherSessions } from "./own-sessions.ts";
import { checkCurrentPassword } from "./passwords.ts";
import type { CurrentSession } from "./sessions.ts";
import { newAppKey, newRecoveryCodes, passSecondFactor, spendCode } from "./two-factor-codes.ts";

/** Makes a key for the app. Nothing changes at sign-in until a code from the app is confirmed. */
export async function beginTwoFactor(
  services: Services,
  userId: string,
  input: unknown,
  visitor: Visitor,
): Promise<{ key: string; uri: string }> {
  const { email } = await checkCurrentPassword(services, userId, input, visitor);
  const { key, uri, encrypted } = newAppKey(services.config, email);
  await services.db.twoFactor.deleteMany({ where: { userId, isOn: false } });
  const { count } = await services.db.twoFactor.createMany({
    data: { userId, secret: encrypted, recoveryHashes: [] },
    skipDuplicates: true,
  });
  if (count === 0) throw refusal("ALREADY_EXISTS", null, "Two-factor sign-in is already on.");
  return { key, uri };
}

export async function confirmTwoFactor(
  services: Services,
  session: CurrentSession,
  input: unknown,
): Promise<{ recoveryCodes: string[] }> {
  const { twoFactor } = services.db;
  const factor = await twoFactor.findFirst({ where: { userId: session.userId, isOn: false } });
  if (!factor) throw notBegun();
  await spendCode(services, factor, input);

  const { recoveryCodes, recoveryHashes } = newRecoveryCodes();
  const { count } = await twoFactor.updateMany({
    where: { id: factor.id, isOn: false },
    data: { isOn: true, recoveryHashes },
  });
  if (count === 0) throw notBegun();
  // After the commit, so that a sign-in under way is either asked for a code or ended here.
  await endOtherSessions(services, session);
  return { recoveryCodes };
}

export async function replaceRecoveryCodes(
  services: Services,
  userId: string,
  input: unknown,
  visitor: Visitor,
): Promise<{ recoveryCodes: string[] }> {
  await checkCurrentPassword(services, userId, input, visitor);
  await passSecondFactor(services, userId, input);
  const { recoveryCodes, recoveryHashes } = newRecoveryCodes();
  const { count } = await services.db.twoFactor.updateMany({
    where: { userId, isOn: true },
    data: { recoveryHashes },
  });
  if (count === 0) throw refusal("NOT_FOUND", null, "Two-factor sign-in is off.");
  return { recoveryCodes };
}

/** Allowed even where a workspace requires it, since this is how one moves to a new phone. */
export async function turnOffTwoFactor(
  services: Services,
  userId: string,
  input: unknown,
  visitor: Visitor,
): Promise<void> {
  await checkCurrentPassword(services, userId, input, visitor);
  await passSecondFactor(services, userId, input);
  await services.db.twoFactor.deleteMany({ where: { userId } });
}

/** For the operator's command. Gives whether it was on. The lost device is signed out too. */
export async function resetTwoFactor(services: Services, input: unknown): Promise<boolean> {
  const { email } = parseInput(z.object({ email: emailAddress }), input);
  return inTransaction(services, async ({ tx }) => {
    const user = await tx.user.findUnique({ where: { email }, include: { twoFactor: true } });
    if (!user) throw refusal("NOT_FOUND", "email", `There is no user with the address ${email}.`);
    if (!user.twoFactor?.isOn) return false;
    await tx.twoFactor.deleteMany({ where: { userId: user.id } });
    await tx.session.deleteMany({ where: { userId: user.id } });
    return true;
  });
}

export async function requireTwoFactor(
  { tx }: Work,
  workspaceId: string,
  ownerId: string,
  required: boolean,
): Promise<Workspace> {
  if (required && !(await tx.twoFactor.findFirst({ where: { userId: ownerId, isOn: true } }))) {
    throw refusal(
      "NOT_ALLOWED",
      null,
      "Set up two-factor sign-in for yourself first, in Settings → Your account.",
    );
  }
  return tx.workspace.update({ where: { id: workspaceId }, data: { requiresTwoFactor: required } });
}

function notBegun(): InputError {
  return refusal("NOT_FOUND", null, "This set-up is no longer open. Reload the page.");
}
