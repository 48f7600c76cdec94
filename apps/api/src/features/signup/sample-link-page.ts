import { html } from "hono/html";
import type { PublicPage } from "../../platform/public-page.ts";

export const SAMPLE_LINK_PAGE: PublicPage = {
  title: "This link is a sample",
  content: html`<p>
    It comes from a test or a preview, so it changes nothing. Readers get their own.
  </p>`,
};
