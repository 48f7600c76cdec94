import { expect, test } from "vitest";
import { loadConfig } from "./config.ts";

const smtpOf = (env) => loadConfig({ DRIPLINE_SECRET: "a secret for tests only", ...env }).smtp;

test.each([
  [
    "smtp://a%40b:p%2F%zz@Mail.example.com",
    {
      host: "mail.example.com",
      port: 587,
      security: "STARTTLS",
      username: "a@b",
      password: "p/%zz",
    },
  ],
  ["smtps://mail.example.com", { port: 465, security: "TLS", username: null }],
  ["smtp://[::1]:2525?tls=none", { host: "::1", port: 2525, security: "NONE" }],
])("SMTP_URL may be %s", (SMTP_URL, server) => {
  expect(smtpOf({ SMTP_URL }).server).toMatchObject(server);
});

test.each([
  ["SMTP_URL", "mail.example.com:587"],
  ["SMTP_URL", "smtp://me@mail.example.com"],
  ["SMTP_URL", "smtps://me:hidden@mail.example.com?tls=none"],
  ["SMTP_CA_FILE", import.meta.filename],
  ["DRIPLINE_DNS_SERVERS", "dns.example.com"],
])("a bad %s is named, and not repeated", (name, value) => {
  expect(() => smtpOf({ [name]: value })).toThrow(new RegExp(`^${name} must(?!.*hidden)`));
});

test("the HELO name comes from PUBLIC_URL, unless that is an address", () => {
  expect(smtpOf({ PUBLIC_URL: "https://mail.example.com" }).heloName).toBe("mail.example.com");
  expect(smtpOf({ PUBLIC_URL: "http://127.0.0.1:4000" }).heloName).toBeNull();
});
