import type { IncomingMessage } from "node:http";
import ipaddr from "ipaddr.js";
import proxyAddress from "proxy-addr";
import type { Config } from "../config/config.ts";
import { sameSecret, sign } from "../security/signatures.ts";

const SIGNED_IP_HEADER = "x-dripline-client";

/** The visitor's address. Forwarded headers are read from the right, past trusted proxies only. */
export function clientIp(config: Config, request: IncomingMessage): string | null {
  const header = request.headers[SIGNED_IP_HEADER];
  if (typeof header === "string") {
    const [ip = ""] = header.split(" ");
    if (ip && sameSecret(header, signedIp(config, ip))) return ip;
  }
  const address = proxyAddress(request, config.trustedProxies);
  return ipaddr.isValid(address) ? ipaddr.process(address).toString() : null;
}

/** Lets the admin's server pass on who called it, without its address being a trusted proxy. */
export function signedIpHeader(config: Config, request: IncomingMessage): Record<string, string> {
  return { [SIGNED_IP_HEADER]: signedIp(config, clientIp(config, request) ?? "") };
}

function signedIp(config: Config, ip: string): string {
  return `${ip} ${sign(config.secret, "client-ip", ip).toString("base64url")}`;
}

/** The rate-limit key for a visitor. One IPv6 customer has a whole /64 to pick addresses from. */
export function visitorKey(ip: string | null): string {
  if (!ip?.includes(":")) return ip ?? "unknown";
  return ipaddr.IPv6.parse(ip).parts.slice(0, 4).join(":");
}
