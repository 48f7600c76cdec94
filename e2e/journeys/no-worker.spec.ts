import { expect } from "@playwright/test";
import { test } from "../harness/fixtures.ts";
import { figure, link, region } from "../harness/steps.ts";

test.use({ flags: ["--no-worker"] });

test("without a worker, every page says that nothing is being sent", async ({ page }) => {
  const warning = region(page, "Sending notices").getByRole("alert");
  await page.goto("/");
  await expect(warning).toContainText("no worker is running");

  await link(page, "Delivery").click();
  await expect(figure(page, "Workers")).toHaveText("0");
  await expect(warning).toContainText("dripline worker");
});
