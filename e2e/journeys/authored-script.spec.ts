import { expect, type FrameLocator, type Page } from "@playwright/test";
import { format, PICTURE, preview } from "../harness/editor.ts";
import { test } from "../harness/fixtures.ts";
import { seedFollowUp, seedList, seedSubscriber } from "../harness/seed.ts";
import { button, field, link, readMail } from "../harness/steps.ts";

// Each of these would say so in the console if it ran.
const say = (which: string) => `console.log('ran ${which}')`;
const BODY = [
  "<p>Plain words</p>",
  `<script>${say("script")}</script>`,
  `<img src="data:," alt="Broken" onerror="${say("onerror")}">`,
  `<svg width="1" height="1" onload="${say("onload")}"></svg>`,
  `<iframe title="Inner" srcdoc="<script>${say("frame")}</script>"></iframe>`,
  `<p onclick="${say("onclick")}">Press the words</p>`,
  `<p><a href="javascript:${say("link")}">Press the link</a></p>`,
].join("\n");

async function pressEverything(email: FrameLocator | Page): Promise<void> {
  await expect(email.getByText("Plain words", { exact: true })).toBeVisible();
  await email.getByText("Press the words").click();
  await email.getByText("Press the link").click();
}

test("an author's HTML runs no script in the admin, or on the API's origin", async ({
  page,
  context,
  api,
  expectedErrors,
}) => {
  expectedErrors.push(/Blocked script execution|Content Security Policy|ERR_INVALID_URL/);
  const ran = new Set<string>();
  context.on("console", (message) => /^ran /.test(message.text()) && ran.add(message.text()));
  const list = await seedList(api, "Scripted");
  await seedSubscriber(api, list, "reader@example.org");

  await test.step("with nothing to stop them, they all run", async () => {
    const bare = await context.newPage();
    await bare.setContent(BODY);
    await pressEverything(bare);
    await expect.poll(() => ran.size).toBe(6);
    await bare.close();
    ran.clear();
  });

  await test.step("the preview", async () => {
    await page.goto(`${list.timelinePath}/follow-ups/new`);
    await format(page, "HTML").click();
    await field(page, "Body").fill(BODY);
    // The desktop view is shrunk to fit, and Playwright misses its targets there.
    await format(page, "Phone").click();
    await pressEverything(preview(page));
    await page.bringToFront();
  });

  await test.step("rich text, opened and pasted into", async () => {
    await format(page, "Rich text").click();
    await button(page, "Simplify it").click();
    await pressEverything(page);
    await field(page, "Body").evaluate((element, html) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/html", html);
      element.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    }, BODY);
    await expect(field(page, "Body").getByText("Plain words")).toHaveCount(2);
    await expect(
      field(page, "Body").locator("script, svg, iframe, a, [onerror], [onclick]"),
    ).toHaveCount(0);
  });

  const { broadcastCreate } = await api<{
    broadcastCreate: { broadcast: { id: string; webUrl: string } };
  }>(
    "mutation ($input: BroadcastInput!) { broadcastCreate(input: $input) { broadcast { id webUrl } } }",
    { input: { listIds: [list.id], subject: "Scripted", body: BODY, format: "HTML" } },
  );
  const { id, webUrl } = broadcastCreate.broadcast;
  await api(`mutation { broadcastSchedule(id: "${id}") { userErrors { message } } }`);

  await test.step("the Mailbox", async () => {
    page.once("dialog", (dialog) => void dialog.accept());
    await link(page, "Mailbox").click();
    const mail = await readMail(page, "reader@example.org", /Scripted/);
    await format(page, "Phone").click();
    await pressEverything(mail);
  });

  await test.step("the web version", async () => {
    const web = await context.newPage();
    await web.goto(webUrl);
    await pressEverything(web);
    expect(await web.evaluate(() => origin)).toBe("null");
  });

  expect([...ran]).toEqual([]);
  await page.goto("/settings/layouts");
  await expect(page.getByText("Letter", { exact: true })).toBeVisible();
});

test("a preview shows its styles and another site's images, and the admin runs no stray script", async ({
  page,
  api,
  website,
  expectedErrors,
}) => {
  const picture = website.publish("");
  await page.route(picture, (route) =>
    route.fulfill({ body: PICTURE.buffer, contentType: PICTURE.mimeType }),
  );
  const list = await seedList(api, "Styled");
  const body = `<style>b { font-size: 31px }</style><b style="color: #900">Red</b><img alt="Far" src="${picture}">`;
  await seedFollowUp(api, list, "Looks", { body, format: "HTML" });
  await page.goto(list.timelinePath);
  await link(page, "Looks").click();
  await expect(preview(page).getByText("Red", { exact: true })).toHaveCSS("font-size", "31px");
  await expect(preview(page).getByText("Red", { exact: true })).toHaveCSS(
    "color",
    "rgb(153, 0, 0)",
  );
  await expect(preview(page).getByAltText("Far")).toHaveJSProperty("naturalWidth", 2);

  expectedErrors.push(/inline event handler.*Content Security Policy/);
  const hasRun = await page.evaluate(() => {
    const stray = document.createElement("div");
    stray.setAttribute("onclick", "this.id = 'ran'");
    stray.click();
    return stray.id === "ran";
  });
  expect(hasRun).toBe(false);
});
