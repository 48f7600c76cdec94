import { z } from "zod";
import { refusal } from "../../../platform/input/input-error.ts";
import { parseInput } from "../../../platform/input/parse-input.ts";
import { sameSecret, sign } from "../../../platform/security/signatures.ts";
import type { Services } from "../../../platform/services.ts";
import { createOwner } from "./create-owner.ts";

export async function needsSetup({ db }: Services): Promise<boolean> {
  return (await db.user.findFirst()) === null;
}

/** Only someone who can read the server's output gets this link, and it works only once. */
export async function issueSetupLink(services: Services): Promise<string | null> {
  if (!(await needsSetup(services))) return null;
  return `${services.config.adminUrl}/setup?token=${setupToken(services)}`;
}

export async function claimInstallation(services: Services, input: unknown): Promise<void> {
  const { token } = parseInput(z.object({ token: z.string() }), input);
  if (!sameSecret(token, setupToken(services))) {
    throw refusal("NOT_ALLOWED", "token", "Use the link that Dripline printed when it started.");
  }
  await createOwner(services, input, { onlyIfFirst: true });
}

function setupToken({ config }: Services): string {
  return sign(config.secret, "setup", "").toString("hex").slice(0, 32);
}
