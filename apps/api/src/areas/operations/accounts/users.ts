import type { User } from "@dripline/db";
import { z } from "zod";
import type { Work } from "../../../platform/database/work.ts";
import { emailAddress } from "../../../platform/input/parse-input.ts";

// Signing in checks the address once more, by this rule.
export const accountAddress: z.ZodType<string> = emailAddress.pipe(
  z.email("An account needs a plainer address than this."),
);

export const newPassword: z.ZodType<string> = z.string().min(8).max(128);

/** Writes the rows that better-auth looks for at sign-in. */
export async function createUser(
  { tx, now }: Work,
  email: string,
  passwordHash: string,
): Promise<User> {
  const stamps = { createdAt: now, updatedAt: now };
  const user = await tx.user.create({ data: { email, name: email, ...stamps } });
  await tx.account.create({
    data: {
      userId: user.id,
      accountId: user.id,
      providerId: "credential",
      password: passwordHash,
      ...stamps,
    },
  });
  return user;
}
