import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startSmtpStandIn } from "@dripline/mailer/testing/smtp";
import { onTestFinished } from "vitest";

/** An SMTP server, the `input` that chooses it, and the `env` of an install that may use it. */
export async function startRelay(options = {}) {
  const login = { username: "me@example.com", password: "open/sesame" };
  const relay = await startSmtpStandIn({ login, ...options });
  const folder = mkdtempSync(join(tmpdir(), "dripline-relay-"));
  const file = join(folder, "authority.pem");
  writeFileSync(file, relay.authority);
  onTestFinished(async () => {
    await relay.close();
    rmSync(folder, { recursive: true });
  });
  return {
    relay,
    input: { kind: "SMTP", host: "127.0.0.1", port: relay.port, security: "STARTTLS", ...login },
    env: { SMTP_CA_FILE: file, DRIPLINE_ALLOW_PRIVATE_HOSTS: "true" },
    url: `smtp://me%40example.com:open%2Fsesame@127.0.0.1:${relay.port}`,
  };
}
