import { parseEnvelope, symmetricDecrypt, symmetricEncrypt } from "better-auth/crypto";
import { allSecrets, sign, type Secrets } from "../../../platform/security/signatures.ts";

interface AuthSecret {
  version: number;
  value: string;
}

/** For better-auth's `secrets`. It signs cookies with the first alone, so a rotation ends sessions. */
export function authSecrets(config: Secrets): AuthSecret[] {
  return allSecrets(config).map(authSecretOf);
}

/** What better-auth encrypted, under the present secret. Null if it is so already, or unreadable. */
export async function reencryptForAuth(config: Secrets, stored: string): Promise<string | null> {
  const keys = new Map(authSecrets(config).map(({ version, value }) => [version, value]));
  const key = { keys, currentVersion: authSecretOf(config.secret).version };
  const version = parseEnvelope(stored)?.version;
  if (version === undefined || version === key.currentVersion || !keys.has(version)) return null;
  return symmetricEncrypt({ key, data: await symmetricDecrypt({ key, data: stored }) });
}

// The version is stored with the data, so it comes from the secret and not from its place in a list.
function authSecretOf(secret: string): AuthSecret {
  return {
    version: sign(secret, "sessions-version", "").readUIntBE(0, 6),
    value: sign(secret, "sessions", "").toString("hex"),
  };
}
