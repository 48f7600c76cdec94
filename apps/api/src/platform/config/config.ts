import { createHmac } from "node:crypto";
import { isIPv6 } from "node:net";
import { resolve } from "node:path";
import type { SmtpServer } from "@dripline/mailer";
import { ConfigError } from "./config-error.ts";
import { DEMO_VARIABLE, demoSettings } from "./demo.ts";
import { previousSecretsOf } from "./previous-secrets.ts";
import { parseSettings, type Settings } from "./settings.ts";
import { domainNameIn } from "./smtp-settings.ts";
import { storedSecret } from "./stored-secret.ts";

/** The settings, checked and with their defaults. `docs/reference/settings.md` describes each. */
export interface Config {
  host: string;
  port: number;
  adminPort: number;
  /** An origin, such as `https://mail.example.com`: no path and no trailing slash. */
  publicUrl: string;
  adminUrl: string;
  /** Where the admin's server reaches the API. */
  apiUrl: string;
  /** Addresses, CIDR ranges, or proxy-addr's names for ranges. */
  trustedProxies: string[];
  secret: string;
  /** Newest first. They read what they once signed or encrypted, and sign nothing. */
  previousSecrets: string[];
  /** The first release skipped the line of `.env` that sets the secret, and used the stored one. */
  secretWasSkipped?: boolean;
  dataDir: string;
  /** Null for the embedded database. */
  databaseUrl: string | null;
  logLevel: Settings["LOG_LEVEL"];
  postmark: {
    serverToken: string | null;
    apiUrl: string | null;
    webhookSecret: string;
    broadcastStream: string;
    transactionalStream: string;
    timeoutSeconds: number;
  };
  smtp: {
    /** The installation's own relay, which is used instead of Postmark. */
    server: SmtpServer | null;
    /** Null for the machine's name. */
    heloName: string | null;
    connectSeconds: number;
    sendSeconds: number;
    directPort: number;
    /** Which workspaces may send directly. */
    directWorkspaces: Settings["SMTP_DIRECT_WORKSPACES"];
    extraCertificates: string | null;
  };
  /** Empty for the machine's own. */
  dnsServers: string[];
  settleSeconds: number;
  /** With the sweep, this bounds how long a dead worker's batch waits for another. */
  leaseSeconds: number;
  sweepSeconds: number;
  /** How many calls to the transport one worker has under way at a time. */
  workerCalls: number;
  /** For the whole installation. Each workspace may set tighter ones of its own. */
  limits: Record<"perSecond" | "perHour" | "perDay" | "concurrentCalls", number | null>;
  /** How long bounces and complaints take to come back. Zero turns the slow start off. */
  feedbackWaitSeconds: number;
  signUpsPerHour: { perIp: number; perList: number };
  keyRequestsPerMinute: number;
  /** The sender of invitations and password resets. */
  accountFrom: string | null;
  /** Whether a host that a user names, such as a webhook's, may be private or local. */
  allowPrivateHosts: boolean;
  eventDays: number;
  /** Never less than `eventDays`, since events name their messages. */
  messageDays: number;
  /** Null turns the RabbitMQ bridge off. */
  amqpUrl: string | null;
  /** A sample installation, from which nothing may reach the outside. */
  isDemo: boolean;
}

/** Reads the settings. Without `DRIPLINE_SECRET`, it keeps a secret in the data folder. */
export function loadConfig(
  env: Record<string, string | undefined>,
  firstSecret?: string | null,
): Config {
  const isDemo = Boolean(env[DEMO_VARIABLE]);
  const settings = parseSettings(isDemo ? demoSettings(env) : env);
  const dataDir = resolve(settings.DRIPLINE_DATA_DIR);
  const secret = settings.DRIPLINE_SECRET ?? storedSecret(dataDir, firstSecret);
  const apiAddress = localUrl(settings.HOST, settings.PORT);
  return {
    host: settings.HOST,
    port: settings.PORT,
    adminPort: settings.ADMIN_PORT,
    publicUrl: settings.PUBLIC_URL ?? apiAddress,
    adminUrl: settings.ADMIN_URL ?? localUrl(settings.HOST, settings.ADMIN_PORT),
    apiUrl: settings.DRIPLINE_API_URL ?? apiAddress,
    trustedProxies: settings.TRUSTED_PROXIES,
    secret,
    previousSecrets: previousSecretsOf(dataDir, secret, settings.DRIPLINE_PREVIOUS_SECRETS),
    dataDir,
    databaseUrl: settings.DATABASE_URL ?? null,
    logLevel: settings.LOG_LEVEL,
    postmark: {
      serverToken: settings.POSTMARK_SERVER_TOKEN ?? null,
      apiUrl: settings.POSTMARK_API_URL ?? null,
      webhookSecret: settings.POSTMARK_WEBHOOK_SECRET ?? derivedWebhookSecret(secret),
      broadcastStream: settings.POSTMARK_BROADCAST_STREAM,
      transactionalStream: settings.POSTMARK_TRANSACTIONAL_STREAM,
      timeoutSeconds: settings.POSTMARK_TIMEOUT_SECONDS,
    },
    smtp: {
      server: settings.SMTP_URL ?? null,
      heloName: settings.SMTP_HELO_NAME ?? domainNameIn(settings.PUBLIC_URL),
      connectSeconds: settings.SMTP_CONNECT_TIMEOUT_SECONDS,
      sendSeconds: settings.SMTP_TIMEOUT_SECONDS,
      directPort: settings.SMTP_DIRECT_PORT,
      directWorkspaces: settings.SMTP_DIRECT_WORKSPACES,
      extraCertificates: settings.SMTP_CA_FILE ?? null,
    },
    dnsServers: settings.DRIPLINE_DNS_SERVERS,
    settleSeconds: settings.DRIPLINE_SETTLE_SECONDS,
    leaseSeconds: settings.DRIPLINE_LEASE_SECONDS,
    sweepSeconds: settings.DRIPLINE_SWEEP_SECONDS,
    workerCalls: settings.DRIPLINE_WORKER_CALLS,
    limits: {
      perSecond: settings.DRIPLINE_MAX_PER_SECOND ?? null,
      perHour: settings.DRIPLINE_MAX_PER_HOUR ?? null,
      perDay: settings.DRIPLINE_MAX_PER_DAY ?? null,
      concurrentCalls: settings.DRIPLINE_MAX_CALLS,
    },
    feedbackWaitSeconds: settings.DRIPLINE_FEEDBACK_WAIT_SECONDS,
    keyRequestsPerMinute: settings.DRIPLINE_KEY_REQUESTS_PER_MINUTE,
    accountFrom: settings.DRIPLINE_ACCOUNT_FROM ?? null,
    signUpsPerHour: {
      perIp: settings.DRIPLINE_SIGNUPS_PER_IP,
      perList: settings.DRIPLINE_SIGNUPS_PER_LIST,
    },
    allowPrivateHosts: settings.DRIPLINE_ALLOW_PRIVATE_HOSTS,
    eventDays: settings.DRIPLINE_EVENT_DAYS,
    messageDays: Math.max(settings.DRIPLINE_MESSAGE_DAYS, settings.DRIPLINE_EVENT_DAYS),
    amqpUrl: settings.AMQP_URL ?? null,
    isDemo,
  };
}

/** Derived, so that machines which share the secret agree on it. */
export function derivedWebhookSecret(secret: string): string {
  return createHmac("sha256", secret).update("postmark-webhook").digest("hex");
}

/** Where this machine reaches a server that listens on the host. */
function localUrl(host: string, port: number): string {
  const name = host === "0.0.0.0" || host === "::" ? "127.0.0.1" : host;
  const url = `http://${isIPv6(name) ? `[${name}]` : name}:${port}`;
  if (!URL.canParse(url)) throw new ConfigError("HOST must be an IP address or a host name.");
  return new URL(url).origin;
}
