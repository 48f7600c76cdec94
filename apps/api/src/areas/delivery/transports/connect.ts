import type { TransportAccount as SavedTransport } from "@dripline/db";
import { createDirectTransport, createDns, createPostmarkTransport } from "@dripline/mailer";
import { createSmtpTransport, type SmtpOptions, type SmtpServer } from "@dripline/mailer";
import type { DirectTransport, PostmarkTransport, SmtpTransport } from "@dripline/mailer";
import type { Config } from "../../../platform/config/config.ts";
import { refuseInDemo } from "../../../platform/config/demo.ts";
import { decrypt, encrypt } from "../../../platform/security/encryption.ts";
import { isPublicAddress } from "../../../platform/security/private-hosts.ts";

export type RealTransport = PostmarkTransport | SmtpTransport | DirectTransport;

/** The settings of a saved transport. Its secret is encrypted. */
export type TransportSettings = Omit<SavedTransport, "id" | "suppressionsPolledAt" | "retiredAt">;

export const POSTMARK_STREAMS = { BROADCAST: "broadcast", TRANSACTIONAL: "outbound" };

/** The transport that the environment names, if any. */
export function defaultTransport(config: Config): PostmarkTransport | SmtpTransport | null {
  const { smtp, postmark } = config;
  if (smtp.server) return connectRelay(config, smtp.server);
  if (!postmark.serverToken) return null;
  return connectPostmark(config, postmark.serverToken, {
    BROADCAST: postmark.broadcastStream,
    TRANSACTIONAL: postmark.transactionalStream,
  });
}

/** For the operator's own server, which may be a private one. */
export function connectRelay(config: Config, server: SmtpServer): SmtpTransport {
  return createSmtpTransport(server, smtpOptions(config, true));
}

/** Makes no call. It throws if the secret cannot be read, or in a demo. */
export function connectSavedTransport(config: Config, settings: TransportSettings): RealTransport {
  refuseInDemo(config, "transport");
  const { workspaceId, kind, host, port, security, username } = settings;
  const secret = settings.secret && decrypt(config, purposeFor(workspaceId), settings.secret);
  const options = smtpOptions(config, config.allowPrivateHosts);
  if (kind === "DIRECT") {
    return createDirectTransport({ ...options, portOf: () => config.smtp.directPort });
  }
  if (kind === "POSTMARK") {
    return connectPostmark(config, secret ?? "", {
      BROADCAST: settings.broadcastStream ?? POSTMARK_STREAMS.BROADCAST,
      TRANSACTIONAL: settings.transactionalStream ?? POSTMARK_STREAMS.TRANSACTIONAL,
    });
  }
  if (!host || !port || !security) throw new Error("The SMTP server's details are incomplete.");
  return createSmtpTransport({ host, port, security, username, password: secret }, options);
}

export function encryptSecret(config: Config, workspaceId: string, secret: string): string {
  return encrypt(config, purposeFor(workspaceId), secret);
}

export const purposeFor = (workspaceId: string): string => `transport ${workspaceId}`;

function connectPostmark(
  { postmark }: Config,
  serverToken: string,
  streams: PostmarkTransport["streams"],
): PostmarkTransport {
  const { apiUrl, timeoutSeconds } = postmark;
  return createPostmarkTransport({
    serverToken,
    apiUrl: apiUrl ?? undefined,
    timeoutSeconds,
    streams,
  });
}

function smtpOptions({ smtp, dnsServers }: Config, allowPrivate: boolean): SmtpOptions {
  const { heloName, connectSeconds, sendSeconds, extraCertificates } = smtp;
  return {
    dns: createDns(dnsServers),
    mayConnect: (address) => allowPrivate || isPublicAddress(address),
    heloName,
    connectSeconds,
    sendSeconds,
    extraCertificates,
  };
}
