import { reencrypt } from "../../../platform/security/encryption.ts";
import type { Services } from "../../../platform/services.ts";
import { purposeFor } from "./connect.ts";

/** Retired ones too, since a batch may yet be asked about. */
export async function reencryptTransports({ config, db }: Services): Promise<void> {
  for (const { id, workspaceId, secret: old } of await db.transportAccount.findMany()) {
    const secret = reencrypt(config, purposeFor(workspaceId), old);
    if (secret) await db.transportAccount.updateMany({ where: { id }, data: { secret } });
  }
}
