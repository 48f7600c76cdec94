import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseEnv } from "node:util";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { loadConfig } from "./config.ts";
import { ConfigError } from "./config-error.ts";
import { parseSettings } from "./settings.ts";

const withSecret = { DRIPLINE_SECRET: "a secret that is long enough" };

function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "dripline-config-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

test("no setting is needed, and an empty one counts as not set", () => {
  expect(loadConfig({ ...withSecret, PORT: "", DATABASE_URL: " " })).toMatchObject({
    publicUrl: "http://127.0.0.1:4000",
    adminUrl: "http://127.0.0.1:3000",
    databaseUrl: null,
    trustedProxies: [],
    postmark: { serverToken: null },
    settleSeconds: 600,
  });
});

test.each([
  [{ HOST: "0.0.0.0", PORT: "8000" }, { publicUrl: "http://127.0.0.1:8000" }],
  [{ HOST: "::1" }, { adminUrl: "http://[::1]:3000" }],
  [
    { PUBLIC_URL: "https://Mail.example.com/" },
    { publicUrl: "https://mail.example.com", apiUrl: "http://127.0.0.1:4000" },
  ],
  [{ TRUSTED_PROXIES: "loopback, 192.0.2.0/24" }, { trustedProxies: ["loopback", "192.0.2.0/24"] }],
  [
    { DATABASE_URL: "postgresql://me@/db?host=/run/postgresql" },
    { databaseUrl: "postgresql://me@/db?host=/run/postgresql" },
  ],
])("%o gives %o", (settings, expected) => {
  expect(loadConfig({ ...withSecret, ...settings })).toMatchObject(expected);
});

test.each([
  ["PORT", "80a", "whole number"],
  ["ADMIN_PORT", "70000", "from 1 to 65535"],
  ["HOST", "http://localhost", "IP address or a host name"],
  ["PUBLIC_URL", "mail.example.com", "https://"],
  ["ADMIN_URL", "https://example.org/admin", "no sub-path"],
  ["TRUSTED_PROXIES", "1", "IP addresses"],
  ["DATABASE_URL", "mysql://me:hidden@db/db", "postgresql://"],
  ["DRIPLINE_SECRET", "hidden", "at least 16"],
])("a bad %s is refused by name, without repeating a password", (name, value, advice) => {
  const load = () => loadConfig({ ...withSecret, [name]: value });
  expect(load).toThrow(new RegExp(`^${name} must (?!.*hidden).*\\.$`));
  expect(load).toThrow(advice);
});

test("any text in any setting is either taken or refused by name", () => {
  const names = ["HOST", "PORT", "PUBLIC_URL", "TRUSTED_PROXIES", "DATABASE_URL", "LOG_LEVEL"];
  const values = fc.oneof(fc.string(), fc.webUrl(), fc.ipV4Extended(), fc.ipV6(), fc.domain());
  fc.assert(
    fc.property(fc.constantFrom(...names), values, (name, value) => {
      let publicUrl: string;
      try {
        ({ publicUrl } = loadConfig({ ...withSecret, [name]: value }));
      } catch (error) {
        return error instanceof ConfigError && error.message.startsWith(`${name} must `);
      }
      return new URL(publicUrl).origin === publicUrl;
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test("the secret is generated once, for its owner's eyes only", () => {
  const dataDir = join(scratchFolder(), "data");
  const { secret } = loadConfig({ DRIPLINE_DATA_DIR: dataDir });
  expect(loadConfig({ DRIPLINE_DATA_DIR: dataDir }).secret).toBe(secret);
  expect(loadConfig({ DRIPLINE_DATA_DIR: scratchFolder() }).secret).not.toBe(secret);
  expect(readdirSync(dataDir)).toEqual(["secret"]);
  expect(statSync(join(dataDir, "secret")).mode & 0o777).toBe(0o600);
});

test("machines that share the secret agree on the webhook's password, and write nothing", () => {
  const folders = [scratchFolder(), scratchFolder()];
  const [one, other] = folders.map((DRIPLINE_DATA_DIR) =>
    loadConfig({ ...withSecret, DRIPLINE_DATA_DIR }),
  );
  expect(one.postmark.webhookSecret).toBe(other.postmark.webhookSecret);
  expect(one.postmark.webhookSecret).not.toBe(one.secret);
  expect(folders.flatMap((folder) => readdirSync(folder))).toEqual([]);
});

test("a damaged secret is never replaced, since links already sent depend on it", () => {
  const dataDir = scratchFolder();
  writeFileSync(join(dataDir, "secret"), "");
  expect(() => loadConfig({ DRIPLINE_DATA_DIR: dataDir })).toThrow("is damaged");
  expect(() => loadConfig({ DRIPLINE_DATA_DIR: join(dataDir, "secret") })).toThrow(
    "DRIPLINE_DATA_DIR must be a folder",
  );
});

test(".env.example sets nothing as it stands, and every line works once it is uncommented", () => {
  const text = readFileSync(new URL("../../../../../.env.example", import.meta.url), "utf8");
  expect(parseEnv(text)).toEqual({});

  const all = { ...parseEnv(text.replace(/^#(?=[A-Z_]+=)/gm, "")), ...withSecret };
  expect(Object.keys(all).length).toBeGreaterThan(10);
  expect(Object.keys(parseSettings(all))).toEqual(expect.arrayContaining(Object.keys(all)));
});
