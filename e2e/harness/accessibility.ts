import { AxeBuilder } from "@axe-core/playwright";
import { expect, type Page } from "@playwright/test";

/** Fails on any serious or critical axe finding in what the page shows now. */
export async function expectAccessible(page: Page): Promise<void> {
  // Axe cannot run inside the preview frames, which forbid scripts.
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ iframes: false, resultTypes: ["violations"] })
    .analyze();
  const findings = violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ help, nodes }) => nodes.map((node) => `${help}: ${node.html}`));
  expect(findings, `accessibility of ${page.url()}`).toEqual([]);
}
