import { rawBounce, rawMail, startInboxStandIn } from "@dripline/mailer/testing";
import { expect } from "@playwright/test";
import { expectAccessible } from "../harness/accessibility.ts";
import { test } from "../harness/fixtures.ts";
import { seedWelcome } from "../harness/seed.ts";
import { button, field, link, region } from "../harness/steps.ts";

test.use({ settings: { DRIPLINE_ALLOW_PRIVATE_HOSTS: "true" } });

test("a mailbox is connected, a doubtful bounce is reviewed, and a reply is read", async ({
  page,
  api,
  browser,
}) => {
  await seedWelcome(api, "Phrasal verbs", ["ada@example.org", "gone@example.org"]);
  const server = await startInboxStandIn({ protocol: "IMAP" });
  server.add(rawMail({ Subject: "A question" }, "What does <b>put off</b> mean?\n\n> The lesson"));
  server.add(rawMail({ Subject: "Too many" }, "How do I unsubscribe from the weekend ones?"));
  server.add(rawBounce({ recipient: "gone@example.org" }));

  await page.goto("/settings/incoming");
  await field(page, "Inbound address").fill("in@example.com");
  await page.getByRole("switch", { name: "Collect mail every minute" }).click();
  await field(page, "Server").fill("127.0.0.1");
  await field(page, "Encryption").selectOption("None");
  await field(page, "Port").fill(String(server.port));
  await field(page, "User name").fill(server.username);
  await field(page, "Password").fill(server.password);
  await button(page, "Test the connection").click();
  await expect(page.getByText("The mailbox holds 3 emails")).toBeVisible();
  await expectAccessible(page);
  await button(page, "Save changes").click();
  await expect.poll(() => server.mails).toEqual([]);
  await server.close();

  await page.goto("/delivery/incoming");
  const bounce = page.getByRole("listitem").filter({ hasText: "About gone@example.org" });
  await expect(bounce).toContainText("could be forged");
  await expectAccessible(page);
  const guests = await browser.newContext({ storageState: { cookies: [], origins: [] } });
  const viewer = await guests.newPage();
  const { invitationCreate } = await api<{ invitationCreate: { url: string } }>(
    `mutation { invitationCreate(input: { email: "viewer@example.com", role: VIEWER }) { url } }`,
  );
  await viewer.goto(invitationCreate.url);
  await field(viewer, "Choose a password").fill("only here to look");
  await button(viewer, "Accept the invitation").click();
  await expect(viewer.getByText("You are a viewer here")).toBeVisible();
  await viewer.goto("/delivery/incoming");
  await expect(viewer.getByText("About gone@example.org")).toBeVisible();
  await expect(viewer.getByRole("main").getByRole("button")).toHaveCount(0);
  await guests.close();

  await button(bounce, "Suppress…").click();
  await button(page.getByRole("dialog"), "Suppress").click();
  await expect(bounce).toBeHidden();

  await link(page, "Too many").click();
  await expect(link(page, "Original")).toBeVisible();
  await button(page, "Dismiss Too many").click();
  await expect(page.getByText("changed nothing")).toBeVisible();
  await link(page, "ada@example.org").click();
  const reply = region(page, "Timeline")
    .getByRole("listitem")
    .filter({ hasText: "<b>put off</b>" });
  await expect(reply).toContainText("Replied");
  await link(reply, "Read the reply").click();
  await expect(page.getByText("> The lesson")).toBeVisible();
  await expectAccessible(page);

  await page.goto("/delivery/suppressions");
  await expect(page.getByRole("table")).toContainText("gone@example.org");
});
