import { createHmac, randomBytes } from "node:crypto";
import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { isIPv6 } from "node:net";
import { join, resolve } from "node:path";
import type { SmtpServer } from "@dripline/mailer";
import proxyAddress from "proxy-addr";
import { z } from "zod";
import { DEMO_VARIABLE, demoSettings } from "./demo.ts";
import { certificateFile, dnsServers, domainNameIn, smtpUrl } from "./smtp-settings.ts";

const LOG_LEVELS = ["trace", "debug", "info", "warn", "error", "fatal", "silent"] as const;
const SHORTEST_SECRET = 16;

/** The settings, checked and with their defaults. `docs/settings.md` describes each. */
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
  dataDir: string;
  /** Null for the embedded database. */
  databaseUrl: string | null;
  logLevel: (typeof LOG_LEVELS)[number];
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
    extraCertificates: string | null;
  };
  /** Empty for the machine's own. */
  dnsServers: string[];
  settleSeconds: number;
  /** With the sweep, this bounds how long a dead worker's batch waits for another. */
  leaseSeconds: number;
  /** How many calls to the transport one worker has under way at a time. */
  workerCalls: number;
  /** For the whole installation. Each workspace may set tighter ones of its own. */
  limits: Record<"perSecond" | "perHour" | "perDay" | "concurrentCalls", number | null>;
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

/** A setting cannot be used. The message is a sentence for the operator. */
export class ConfigError extends Error {
  override name = "ConfigError";
}

// Each message completes a sentence that starts with the setting's name. None repeats the value,
// which may hold a password.
const settingsSchema = z.object({
  HOST: z
    .union([z.ipv4(), z.ipv6(), z.hostname()], "must be an IP address or a host name")
    .default("127.0.0.1"),
  PORT: wholeNumber(1, 65_535).default(4000),
  ADMIN_PORT: wholeNumber(1, 65_535).default(3000),
  PUBLIC_URL: origin().optional(),
  ADMIN_URL: origin().optional(),
  DRIPLINE_API_URL: origin().optional(),
  TRUSTED_PROXIES: z
    .string()
    .transform((text) => text.split(/[\s,]+/).filter(Boolean))
    .refine(
      areProxies,
      "must list IP addresses, CIDR ranges, loopback, linklocal or uniquelocal, with commas between",
    )
    .default([]),
  DRIPLINE_SECRET: z
    .string()
    .min(SHORTEST_SECRET, `must be at least ${SHORTEST_SECRET} characters long`)
    .optional(),
  DRIPLINE_DATA_DIR: z.string().default(".dripline"),
  DATABASE_URL: z
    .string()
    .refine(isPostgresUrl, "must look like postgresql://user:password@host:5432/database")
    .optional(),
  LOG_LEVEL: z.enum(LOG_LEVELS, `must be one of ${LOG_LEVELS.join(", ")}`).default("info"),
  POSTMARK_SERVER_TOKEN: word().optional(),
  POSTMARK_API_URL: origin().optional(),
  POSTMARK_WEBHOOK_SECRET: z.string().optional(),
  POSTMARK_BROADCAST_STREAM: word().default("broadcast"),
  POSTMARK_TRANSACTIONAL_STREAM: word().default("outbound"),
  POSTMARK_TIMEOUT_SECONDS: wholeNumber(1, 600).default(60),
  SMTP_URL: smtpUrl.optional(),
  SMTP_HELO_NAME: z.hostname("must be a host name, such as mail.example.com").optional(),
  SMTP_CONNECT_TIMEOUT_SECONDS: wholeNumber(1, 60).default(20),
  SMTP_TIMEOUT_SECONDS: wholeNumber(1, 180).default(60),
  SMTP_DIRECT_PORT: wholeNumber(1, 65_535).default(25),
  SMTP_CA_FILE: certificateFile.optional(),
  DRIPLINE_DNS_SERVERS: dnsServers.default([]),
  DRIPLINE_SETTLE_SECONDS: wholeNumber(0, 604_800).default(600),
  DRIPLINE_LEASE_SECONDS: wholeNumber(3, 600).default(30),
  DRIPLINE_WORKER_CALLS: wholeNumber(1, 64).default(4),
  DRIPLINE_MAX_PER_SECOND: wholeNumber(1, 1e9).optional(),
  DRIPLINE_MAX_PER_HOUR: wholeNumber(1, 1e9).optional(),
  DRIPLINE_MAX_PER_DAY: wholeNumber(1, 1e9).optional(),
  DRIPLINE_MAX_CALLS: wholeNumber(1, 1000).default(10),
  DRIPLINE_KEY_REQUESTS_PER_MINUTE: wholeNumber(1, 1e9).default(20_000),
  DRIPLINE_ACCOUNT_FROM: z.email("must be an email address, with no name").optional(),
  DRIPLINE_SIGNUPS_PER_IP: wholeNumber(1, 1e9).default(100),
  DRIPLINE_SIGNUPS_PER_LIST: wholeNumber(1, 1e9).default(5000),
  DRIPLINE_ALLOW_PRIVATE_HOSTS: z.stringbool("must be true or false").default(false),
  DRIPLINE_EVENT_DAYS: wholeNumber(3, 36_500).default(90),
  DRIPLINE_MESSAGE_DAYS: wholeNumber(30, 36_500).default(365),
  AMQP_URL: z
    .url({
      protocol: /^amqps?$/,
      hostname: /./,
      error: "must look like amqp://user:password@host:5672/vhost",
    })
    .optional(),
});

/** Reads the settings. Without `DRIPLINE_SECRET`, it keeps a secret in the data folder. */
export function loadConfig(env: Record<string, string | undefined>, firstSecret?: string): Config {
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
    dataDir,
    databaseUrl: settings.DATABASE_URL ?? null,
    logLevel: settings.LOG_LEVEL,
    postmark: {
      serverToken: settings.POSTMARK_SERVER_TOKEN ?? null,
      apiUrl: settings.POSTMARK_API_URL ?? null,
      // Derived, so that machines which share the secret agree on it.
      webhookSecret:
        settings.POSTMARK_WEBHOOK_SECRET ??
        createHmac("sha256", secret).update("postmark-webhook").digest("hex"),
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
      extraCertificates: settings.SMTP_CA_FILE ?? null,
    },
    dnsServers: settings.DRIPLINE_DNS_SERVERS,
    settleSeconds: settings.DRIPLINE_SETTLE_SECONDS,
    leaseSeconds: settings.DRIPLINE_LEASE_SECONDS,
    workerCalls: settings.DRIPLINE_WORKER_CALLS,
    limits: {
      perSecond: settings.DRIPLINE_MAX_PER_SECOND ?? null,
      perHour: settings.DRIPLINE_MAX_PER_HOUR ?? null,
      perDay: settings.DRIPLINE_MAX_PER_DAY ?? null,
      concurrentCalls: settings.DRIPLINE_MAX_CALLS,
    },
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

function parseSettings(env: Record<string, string | undefined>) {
  // `NAME=` in a .env or compose file means "not set".
  const given = Object.entries(env)
    .map(([name, value]) => [name, value?.trim()])
    .filter(([, value]) => value);
  const result = settingsSchema.safeParse(Object.fromEntries(given));
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  throw new ConfigError(`${String(issue?.path[0])} ${issue?.message}.`);
}

function wholeNumber(least: number, most: number) {
  const message = `must be a whole number from ${least} to ${most}`;
  return z
    .string()
    .regex(/^\d+$/, message)
    .transform(Number)
    .refine((value) => value >= least && value <= most, message);
}

function word() {
  return z.string().regex(/^[!-~]+$/, "must hold no spaces or characters outside ASCII");
}

function origin() {
  return z
    .url({ protocol: /^https?$/, error: "must be an address that starts with http:// or https://" })
    .transform((text) => new URL(text))
    .refine(
      (url) => url.href === `${url.origin}/`,
      "must be a host alone, such as https://mail.example.com, with no sub-path, query or password",
    )
    .transform((url) => url.origin);
}

function areProxies(entries: string[]): boolean {
  try {
    proxyAddress.compile(entries);
    // proxy-addr reads a bare number as an address, where other programs mean a count of hops.
    return !entries.some((entry) => /^\d+$/.test(entry));
  } catch {
    return false;
  }
}

function isPostgresUrl(text: string): boolean {
  // With a Unix socket the host is left out, which the URL standard does not allow after a user.
  return /^postgres(ql)?:\/\//.test(text) && URL.canParse(text.replace("@/", "@socket/"));
}

/** Where this machine reaches a server that listens on the host. */
function localUrl(host: string, port: number): string {
  const name = host === "0.0.0.0" || host === "::" ? "127.0.0.1" : host;
  const url = `http://${isIPv6(name) ? `[${name}]` : name}:${port}`;
  if (!URL.canParse(url)) throw new ConfigError("HOST must be an IP address or a host name.");
  return new URL(url).origin;
}

function storedSecret(dataDir: string, first = randomBytes(32).toString("hex")): string {
  const file = join(dataDir, "secret");
  let secret: string;
  try {
    if (!existsSync(file)) createSecret(dataDir, file, first);
    secret = readFileSync(file, "utf8").trim();
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    throw new ConfigError(
      `DRIPLINE_DATA_DIR must be a folder this user can read and write, and ${dataDir} is not (${code}).`,
      { cause },
    );
  }
  if (secret.length >= SHORTEST_SECRET) return secret;
  throw new ConfigError(`The secret in ${file} is damaged, so restore it or set DRIPLINE_SECRET.`);
}

/** A link appears whole and never replaces a file, so processes that race get the same secret. */
function createSecret(dataDir: string, file: string, secret: string): void {
  mkdirSync(dataDir, { recursive: true, mode: 0o700 });
  const draft = `${file}.${randomBytes(8).toString("hex")}`;
  writeFileSync(draft, `${secret}\n`, { mode: 0o600, flush: true });
  try {
    linkSync(draft, file);
  } catch (error) {
    if (!existsSync(file)) throw error;
  } finally {
    rmSync(draft);
  }
}
