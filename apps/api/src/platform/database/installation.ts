import type { Prisma, Transaction } from "@dripline/db";

/** The one row of state that all processes share. */
export async function updateInstallation(
  db: Transaction,
  data: Prisma.InstallationUpdateManyMutationInput,
): Promise<void> {
  await db.installation.updateMany({ data });
}
