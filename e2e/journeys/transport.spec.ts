/* eslint-disable no-empty-pattern -- Playwright reads what a fixture needs from this pattern. */
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { startDnsStandIn, type DnsStandIn } from "@dripline/mailer/testing";
import { startSmtpStandIn, type SmtpStandIn } from "@dripline/mailer/testing/smtp";
import { expect } from "@playwright/test";
import { expectAccessible } from "../harness/accessibility.ts";
import { test as base } from "../harness/fixtures.ts";
import { seedSubscriber, seedWelcome } from "../harness/seed.ts";
import { button, field, fillIn, region } from "../harness/steps.ts";

const login = { username: "lessons", password: "open sesame" };

const test = base.extend<object, { network: { relay: SmtpStandIn; dns: DnsStandIn } }>({
  network: [
    async ({}, provide) => {
      const [relay, dns] = [await startSmtpStandIn({ login }), await startDnsStandIn()];
      dns.set("smtp.example.com", { A: ["127.0.0.1"] });
      await provide({ relay, dns });
      await Promise.all([relay.close(), dns.close()]);
    },
    { scope: "worker" },
  ],
  settings: [
    async ({ network: { relay, dns } }, provide) => {
      const folder = await mkdtemp(path.join(tmpdir(), "dripline-authority-"));
      const SMTP_CA_FILE = path.join(folder, "authority.pem");
      await writeFile(SMTP_CA_FILE, relay.authority);
      await provide({
        SMTP_CA_FILE,
        DRIPLINE_DNS_SERVERS: dns.address,
        DRIPLINE_ALLOW_PRIVATE_HOSTS: "true",
      });
      await rm(folder, { recursive: true });
    },
    { scope: "worker" },
  ],
});

test("an owner connects an SMTP server, publishes its key, and mail goes out", async ({
  page,
  api,
  network: { relay, dns },
}) => {
  const list = await seedWelcome(api, "Phrasal verbs", []);
  await page.goto("/settings/sending");
  await expect(button(page, "Check records")).toBeDisabled();
  await page.getByRole("radio", { name: /^SMTP/ }).click();
  await field(page, "Service").selectOption("Mailgun");
  await expect(field(page, "Server")).toHaveValue("smtp.mailgun.org");

  const password = page.getByLabel(/^Password/);
  await fillIn(page, { Server: "smtp.example.com", Port: String(relay.port) });
  await page.getByLabel(/^User name/).fill(login.username);
  await password.fill("wrong");
  expect(dns.asked).toEqual([]);
  await button(page, "Test connection").click();
  await expect(region(page, "Transport")).toContainText("Check the SMTP user name and password");
  await password.fill(login.password);
  await button(page, "Test connection").click();
  await expect(region(page, "Transport")).toContainText("It works.");
  await button(page, "Save transport").click();
  await expect(password).toHaveAccessibleDescription(/One is stored/);
  await expect(password).toBeEmpty();

  await button(page, "Check records").click();
  const dkim = region(page, "Your domains").getByRole("listitem").filter({ hasText: "DKIM" });
  const value = await region(page, "DKIM value for example.com").innerText();
  await expectAccessible(page);
  dns.set(await dkim.locator("code").innerText(), { TXT: [value] });
  await button(page, "Check records").click();
  await expect(dkim).toContainText("In place");

  await seedSubscriber(api, list, "ada@example.org");
  await expect.poll(() => relay.received).toMatchObject([{ to: "ada@example.org", secure: true }]);

  await page.reload();
  await field(page, "Server").fill("other.example.com");
  await button(page, "Save transport").click();
  await expect(password).toHaveAccessibleDescription(/enter the password again/);
});

test("another workspace is told why it may not send directly", async ({ page }) => {
  await page.goto("/");
  await button(page, "Workspace: Daily English").click();
  await page.getByRole("menuitem", { name: "New workspace" }).click();
  await field(page, "Name").fill("Evening classes");
  await button(page, "Create workspace").click();
  await expect(button(page, "Workspace: Evening classes")).toBeVisible();

  await page.goto("/settings/sending");
  const transport = region(page, "Transport");
  await page.getByRole("radio", { name: /^Direct.*operator has allowed/ }).click();
  await button(page, "Save transport").click();
  await expect(transport.getByRole("alert")).toContainText("Only the operator's workspace");
  await expect(transport).not.toContainText("port 25");
  await page.getByRole("radio", { name: /^SMTP/ }).click();
  await expect(transport.getByRole("alert")).toBeHidden();
});
