import { isIP } from "node:net";
import { SmtpSecurity } from "@dripline/db";
import { z } from "zod";
import type { Config } from "../../../platform/config/config.ts";
import { refuseInDemo } from "../../../platform/config/demo.ts";
import { refusal } from "../../../platform/input/input-error.ts";
import { clearable, line, parseInput } from "../../../platform/input/parse-input.ts";
import { serverName } from "../../../platform/input/server-name.ts";
import { isPublicAddress, PrivateHostError } from "../../../platform/security/private-hosts.ts";
import { encryptSecret, POSTMARK_STREAMS, type TransportSettings } from "./connect.ts";

const word = line(200).regex(/^[!-~]*$/, "This has no spaces or accented letters.");

const transportInput = z.discriminatedUnion("kind", [
  z.object({ kind: z.enum(["DEFAULT", "DIRECT"]) }),
  z.object({
    kind: z.literal("POSTMARK"),
    token: clearable(word).optional(),
    broadcastStream: clearable(word).optional(),
    transactionalStream: clearable(word).optional(),
  }),
  z.object({
    kind: z.literal("SMTP"),
    host: serverName("smtp.example.com"),
    port: z.int().min(1).max(65_535),
    security: z.enum(SmtpSecurity),
    username: clearable(line(320)).optional(),
    password: clearable(z.string().max(1000)).optional(),
  }),
]);

const BLANK = {
  host: null,
  port: null,
  security: null,
  username: null,
  secret: null,
  broadcastStream: null,
  transactionalStream: null,
};

/**
 * The settings that the input describes, or null for the default transport. It makes no connection.
 */
export function readTransportInput(
  config: Config,
  workspaceId: string,
  current: TransportSettings | null,
  given: unknown,
): TransportSettings | null {
  const input = parseInput(transportInput, given);
  if (input.kind !== "DEFAULT") refuseInDemo(config, "transport");
  const encryptGiven = (secret?: string | null) =>
    secret && encryptSecret(config, workspaceId, secret);
  const kept = current?.kind === input.kind ? current : null;

  switch (input.kind) {
    case "DEFAULT":
      return null;
    case "DIRECT":
      return { ...BLANK, workspaceId, kind: "DIRECT" };
    case "POSTMARK": {
      const secret = encryptGiven(input.token) ?? kept?.secret;
      if (!secret) throw refusal("INVALID", "token", "Enter your Postmark server's API token.");
      return {
        ...BLANK,
        workspaceId,
        kind: "POSTMARK",
        secret,
        broadcastStream: input.broadcastStream ?? POSTMARK_STREAMS.BROADCAST,
        transactionalStream: input.transactionalStream ?? POSTMARK_STREAMS.TRANSACTIONAL,
      };
    }
    case "SMTP": {
      const { host, port, security, username = null, password } = input;
      if (!config.allowPrivateHosts && isIP(host) && !isPublicAddress(host)) {
        throw refusal("NOT_ALLOWED", "host", new PrivateHostError(host).message);
      }
      if (password && !username) throw refusal("INVALID", "username", "Enter the user name too.");
      const server = {
        ...BLANK,
        workspaceId,
        kind: "SMTP" as const,
        host,
        port,
        security,
        username,
      };
      return {
        ...server,
        secret: username && (encryptGiven(password) ?? keptPassword(kept, server)),
      };
    }
  }
}

/**
 * A stored password is reused only for the same server. Otherwise anyone could have it sent to
 * them.
 */
function keptPassword(kept: TransportSettings | null, server: TransportSettings): string {
  if (!kept?.secret) throw refusal("INVALID", "password", "Enter the password.");
  const parts = ["host", "port", "security", "username"] as const;
  if (parts.every((part) => kept[part] === server[part])) return kept.secret;
  throw refusal(
    "INVALID",
    "password",
    "The server or the user has changed, so enter the password again.",
  );
}
