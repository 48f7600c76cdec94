import { hash, randomBytes } from "node:crypto";
import type { TwoFactor } from "@dripline/db";
import { Secret, TOTP } from "otpauth";
import { z } from "zod";
import { DAY, MINUTE } from "../../../platform/clock.ts";
import type { Config } from "../../../platform/config/config.ts";
import { consumeLimit, refundLimit, type RateLimit } from "../../../platform/http/rate-limit.ts";
import { refusal } from "../../../platform/input/input-error.ts";
import { parseInput } from "../../../platform/input/parse-input.ts";
import {
  decrypt,
  DecryptionError,
  encrypt,
  reencrypt,
} from "../../../platform/security/encryption.ts";
import type { Services } from "../../../platform/services.ts";

const PURPOSE = "two-factor";
const RECOVERY_CODES = 10;

const codeInput = z.object({ code: z.string().max(100).nullish() });

// Counted for the account, wherever they come from: whoever gets this far has the password or a link.
const APP_LIMITS: RateLimit[] = [
  {
    name: "app-code",
    max: 10,
    perSeconds: 15 * MINUTE,
    message: "Too many wrong codes. Wait 15 minutes, or use a recovery code.",
  },
  {
    name: "app-code-daily",
    max: 30,
    perSeconds: DAY,
    message: "Too many wrong codes. Wait a day, or use a recovery code.",
  },
];
const RECOVERY_LIMIT: RateLimit = {
  name: "recovery-code",
  max: 10,
  perSeconds: 15 * MINUTE,
  message: "Too many wrong codes. Wait 15 minutes and try again.",
};

/** What an authenticator app is given, as a `key` to type or a `uri` to scan, and what is stored. */
export function newAppKey(
  config: Config,
  email: string,
): { key: string; uri: string; encrypted: string } {
  const app = new TOTP({ issuer: "Dripline", label: email });
  const key = app.secret.base32;
  return { key, uri: app.toString(), encrypted: encrypt(config, PURPOSE, key) };
}

export function newRecoveryCodes(): { recoveryCodes: string[]; recoveryHashes: string[] } {
  const codes = Array.from({ length: RECOVERY_CODES }, () => randomBytes(10).toString("hex"));
  return {
    recoveryCodes: codes.map((code) => code.replace(/.{5}(?!$)/g, "$&-")),
    recoveryHashes: codes.map(hashOf),
  };
}

/** Refuses unless the account has no second factor, or the input's `code` is a good one. */
export async function passSecondFactor(
  services: Services,
  userId: string,
  input: unknown,
): Promise<void> {
  const factor = await services.db.twoFactor.findFirst({ where: { userId, isOn: true } });
  if (factor) await spendCode(services, factor, input);
}

/** Uses up a code from the app or a recovery code, or counts a wrong guess and refuses. */
export async function spendCode(
  services: Services,
  factor: TwoFactor,
  input: unknown,
): Promise<void> {
  const typed = parseInput(codeInput, input).code ?? "";
  const code = typed.normalize("NFKC").replace(/[\s-]/g, "").toLowerCase();
  if (!code) throw refusal("INVALID", "code", "Enter the code from your authenticator app.");

  const isFromApp = /^\d{6}$/.test(code);
  const limits = isFromApp ? APP_LIMITS : [RECOVERY_LIMIT];
  for (const limit of limits) await consumeLimit(services, limit, factor.id);
  await (isFromApp ? spendAppCode : spendRecoveryCode)(services, factor, code);
  for (const limit of limits) await refundLimit(services, limit, factor.id);
}

async function spendAppCode(
  { config, clock, db }: Services,
  { id, secret }: TwoFactor,
  token: string,
): Promise<void> {
  const app = new TOTP({ secret: readKey(config, secret) });
  const timestamp = clock.now().getTime();
  const drift = app.validate({ token, timestamp, window: 1 });
  if (drift === null) {
    throw refusal("INVALID", "code", "That code is not right. Enter the one your app shows now.");
  }
  // A code is accepted once (RFC 6238, section 5.2).
  const lastStep = app.counter({ timestamp }) + drift;
  const { count } = await db.twoFactor.updateMany({
    where: { id, lastStep: { lt: lastStep } },
    data: { lastStep },
  });
  if (count === 0) {
    throw refusal("INVALID", "code", "That code was already used. Wait for your app's next one.");
  }
}

async function spendRecoveryCode({ db }: Services, { id }: TwoFactor, code: string): Promise<void> {
  const hashed = hashOf(code);
  const count = await db.$executeRaw`
    UPDATE "TwoFactor" SET "recoveryHashes" = array_remove("recoveryHashes", ${hashed})
    WHERE "id" = ${id}::uuid AND ${hashed} = ANY("recoveryHashes")`;
  if (count === 0) throw refusal("INVALID", "code", "That code is not right, or was already used.");
}

export async function reencryptAppKeys({ config, db }: Services): Promise<void> {
  for (const where of await db.twoFactor.findMany({ select: { id: true, secret: true } })) {
    const secret = reencrypt(config, PURPOSE, where.secret);
    if (secret) await db.twoFactor.updateMany({ where, data: { secret } });
  }
}

function readKey(config: Config, encrypted: string): Secret {
  try {
    return Secret.fromBase32(decrypt(config, PURPOSE, encrypted));
  } catch (error) {
    if (!(error instanceof DecryptionError)) throw error;
    throw refusal(
      "INVALID",
      "code",
      "Dripline's secret has changed, so it cannot check your app's codes. Use a recovery code.",
    );
  }
}

// Eighty random bits need no salt or key, so recovery codes outlive the installation's secret.
function hashOf(code: string): string {
  return hash("sha256", code);
}
