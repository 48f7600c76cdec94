import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { expect } from "@playwright/test";
import { expectAccessible } from "../harness/accessibility.ts";
import { test } from "../harness/fixtures.ts";
import { chooseAction, confirmDeletion } from "../harness/row-actions.ts";
import { seedList, seedSubscriber } from "../harness/seed.ts";
import { button, field, fillIn, link, region } from "../harness/steps.ts";
import { duringNextWrite, shortenPolls } from "../harness/timing.ts";

test.use({ settings: { DRIPLINE_ALLOW_PRIVATE_HOSTS: "true" } });

test("a webhook is added and tested, and shows a failure until it is mended", async ({
  page,
  api,
}) => {
  await shortenPolls(page);
  let status = 200;
  const server = createServer((_request, response) => response.writeHead(status).end());
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/dripline`;

  await page.goto("/settings/integrations");
  await button(page, "New webhook").click();
  const dialog = page.getByRole("dialog");
  await fillIn(dialog, { Name: "Online shop", Address: address });
  const topics = dialog.getByRole("textbox", { name: /^Topics/ });
  await topics.fill("subscriber*");
  await button(dialog, "Add webhook").click();
  await expect(topics).toHaveAccessibleDescription(/dots between/);
  await topics.clear();
  await field(dialog, "Add a topic").selectOption("subscriber.subscribed");
  await expectAccessible(page);
  await button(dialog, "Add webhook").click();
  await expect(region(page, "Signing secret")).toContainText("whsec_");
  await button(dialog, "Done").click();

  await button(page, "Send a test").click();
  await expect(page.getByText("The endpoint accepted the test")).toBeVisible();

  status = 503;
  await seedSubscriber(api, await seedList(api, "Grammar"), "ana@example.org", "Ana");
  const deliveries = region(page, "Deliveries").getByRole("listitem");
  await expect(deliveries).toContainText([/ana@example.org.*answered 503/], { timeout: 60_000 });
  await expectAccessible(page);
  await duringNextWrite(page, () => (status = 200));
  await button(page, "Try now").click();
  await expect(deliveries).toContainText([/Delivered/], { timeout: 60_000 });

  await chooseAction(page, "Online shop", "Delete");
  await confirmDeletion(page);
  await expect(region(page, "Webhooks")).toContainText("None yet");
  server.close();
});

test("a group shows its depth, and its dead letters can be replayed", async ({ page, api }) => {
  await page.goto("/settings/integrations");
  await button(page, "New group").click();
  await field(page, "Name").fill("Billing");
  await field(page, "Add a topic").selectOption("custom.#");
  await button(page, "Add group").click();
  await link(page, "Billing").click();
  await expect(page.getByText("How to pull from it")).toBeVisible();

  const id = page.url().split("/").at(-1);
  for (const name of ["order.paid", "order.sent"])
    await api(`mutation { eventPublish(input: { name: "${name}" }) { event { id } } }`);
  const { pull } = await api<{ pull: { deliveries: { receipt: string }[] } }>(
    `mutation { pull: consumerGroupPull(id: "${id}", limit: 1, waitSeconds: 20) { deliveries { receipt } } }`,
  );
  await api(
    `mutation { consumerGroupReject(id: "${id}", receipts: ["${pull.deliveries[0]?.receipt}"], reason: "No <b>such</b> order") { count } }`,
  );

  await page.getByRole("radio", { name: "Dead letters" }).click();
  await expect(region(page, "Deliveries")).toContainText("No <b>such</b> order");
  await expect(page.getByText("1 waiting")).toBeVisible();
  await button(page, "Replay 1 dead letter").click();
  await expect(page.getByText("No dead letters.")).toBeVisible();
  await expect(page.getByText("2 waiting")).toBeVisible();
});

test("the live feed shows events as they happen, through the admin's own server", async ({
  page,
  api,
}) => {
  const list = await seedList(api, "Idioms");
  await page.goto("/settings/integrations");
  await link(page, "Live events").click();
  const events = region(page, "Live events").getByRole("listitem");
  await expect(events.first()).toContainText("list.created");

  await seedSubscriber(api, list, "bo@example.org", "Bo");
  await expect(events.filter({ hasText: "subscriber.subscribed" }).first()).toContainText(
    "bo@example.org",
  );
  await field(page, "Topics").fill("list*");
  await expect(page.getByText("with dots between")).toBeVisible();
  await field(page, "Topics").fill("list.*");
  await expect(events.first()).toContainText("list.created");
});
