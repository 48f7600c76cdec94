import type { Services } from "../../../platform/services.ts";

/** A session holds an IP address, and would otherwise be deleted only if its browser came back. */
export async function deleteExpiredSessions({ db }: Services): Promise<void> {
  // The sign-in library dates them by the machine's clock, not by ours.
  await db.session.deleteMany({ where: { expiresAt: { lt: new Date() } } });
}
