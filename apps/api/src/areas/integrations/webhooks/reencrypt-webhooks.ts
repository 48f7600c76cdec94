import { reencrypt } from "../../../platform/security/encryption.ts";
import type { Services } from "../../../platform/services.ts";
import { SECRET_PURPOSE } from "./post-event.ts";

export async function reencryptWebhooks({ config, db }: Services): Promise<void> {
  const select = { id: true, secret: true, previousSecret: true };
  for (const where of await db.consumer.findMany({ select })) {
    const secret = reencrypt(config, SECRET_PURPOSE, where.secret) ?? undefined;
    const previousSecret = reencrypt(config, SECRET_PURPOSE, where.previousSecret) ?? undefined;
    if (secret ?? previousSecret)
      await db.consumer.updateMany({ where, data: { secret, previousSecret } });
  }
}
