import proxyAddress from "proxy-addr";
import { z } from "zod";
import { ConfigError } from "./config-error.ts";
import { certificateFile, dnsServers, smtpUrl } from "./smtp-settings.ts";
import { MIN_SECRET_LENGTH } from "./stored-secret.ts";

/** The longest gap between sweeps. `DRIPLINE_SWEEP_SECONDS` can only shorten it. */
export const SWEEP_SECONDS = 5;

const LOG_LEVELS = ["trace", "debug", "info", "warn", "error", "fatal", "silent"] as const;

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
    .min(MIN_SECRET_LENGTH, `must be at least ${MIN_SECRET_LENGTH} characters long`)
    .optional(),
  DRIPLINE_PREVIOUS_SECRETS: z
    .string()
    .transform((text) => text.split(",").flatMap((secret) => secret.trim() || []))
    .refine(
      (secrets) => secrets.every((secret) => secret.length >= MIN_SECRET_LENGTH),
      `must list secrets of at least ${MIN_SECRET_LENGTH} characters, with commas between`,
    )
    .default([]),
  DRIPLINE_BACKUP_PASSPHRASE: z.string().optional(),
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
  SMTP_DIRECT_WORKSPACES: z
    .enum(["operator", "all"], "must be operator or all")
    .default("operator"),
  SMTP_CA_FILE: certificateFile.optional(),
  DRIPLINE_DNS_SERVERS: dnsServers.default([]),
  DRIPLINE_SETTLE_SECONDS: wholeNumber(0, 604_800).default(600),
  DRIPLINE_LEASE_SECONDS: wholeNumber(3, 600).default(30),
  DRIPLINE_SWEEP_SECONDS: wholeNumber(1, SWEEP_SECONDS).default(SWEEP_SECONDS),
  DRIPLINE_WORKER_CALLS: wholeNumber(1, 64).default(4),
  DRIPLINE_MAX_PER_SECOND: wholeNumber(1, 1e9).optional(),
  DRIPLINE_MAX_PER_HOUR: wholeNumber(1, 1e9).optional(),
  DRIPLINE_MAX_PER_DAY: wholeNumber(1, 1e9).optional(),
  DRIPLINE_FEEDBACK_WAIT_SECONDS: wholeNumber(0, 86_400).default(300),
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

/** The environment variables, each checked and with its default. */
export type Settings = z.infer<typeof settingsSchema>;

export const SETTING_NAMES = Object.keys(settingsSchema.shape);

export function isUsable(name: string, value: string): boolean {
  return settingsSchema.safeParse({ [name]: value.trim() }).success;
}

export function parseSettings(env: Record<string, string | undefined>): Settings {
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
