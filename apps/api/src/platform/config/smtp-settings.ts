import { X509Certificate } from "node:crypto";
import { Resolver } from "node:dns";
import { readFileSync } from "node:fs";
import { isIP } from "node:net";
import { unescape } from "node:querystring";
import type { SmtpServer } from "@dripline/mailer";
import { z } from "zod";

export const smtpUrl: z.ZodType<SmtpServer, string> = z.string().transform((text, context) => {
  const server = parseSmtpUrl(text);
  if (server) return server;
  context.addIssue(
    "must look like smtp://user:password@host:587 or smtps://user:password@host:465, with ?tls=none after the first for no encryption",
  );
  return z.NEVER;
});

function parseSmtpUrl(text: string): SmtpServer | null {
  const url = URL.parse(text);
  if (!url?.hostname || url.hash || url.pathname.length > 1) return null;
  const forms: Partial<Record<string, Pick<SmtpServer, "security" | "port">>> = {
    "smtp:": { security: "STARTTLS", port: 587 },
    "smtps:": { security: "TLS", port: 465 },
    "smtp:?tls=none": { security: "NONE", port: 25 },
  };
  const form = forms[url.protocol + url.search];
  if (!form || Boolean(url.username) !== Boolean(url.password)) return null;
  return {
    host: url.hostname.replace(/^\[|\]$/g, "").toLowerCase(),
    port: Number(url.port) || form.port,
    security: form.security,
    username: unescape(url.username) || null,
    password: unescape(url.password) || null,
  };
}

/** Gives the file's content. */
export const certificateFile: z.ZodType<string, string> = z.string().transform((path, context) => {
  try {
    const certificates = readFileSync(path, "utf8");
    new X509Certificate(certificates);
    return certificates;
  } catch {
    context.addIssue("must name a readable file of certificates in PEM form");
    return z.NEVER;
  }
});

export const dnsServers: z.ZodType<string[], string> = z.string().transform((text, context) => {
  const servers = text.split(/[\s,]+/).filter(Boolean);
  try {
    new Resolver().setServers(servers);
    return servers;
  } catch {
    context.addIssue("must list IP addresses, each perhaps with a port, with commas between");
    return z.NEVER;
  }
});

/** The URL's host, if it is a name that a mail server would take in a greeting. */
export function domainNameIn(url: string | undefined): string | null {
  const host = url ? new URL(url).hostname : "";
  return host.includes(".") && !isIP(host) ? host : null;
}
