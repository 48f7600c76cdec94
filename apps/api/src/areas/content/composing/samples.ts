import type { List } from "@dripline/db";
import type { EmailContent } from "@dripline/mailer";
import type { Config } from "../../../platform/config/config.ts";
import { NO_ID } from "../../../platform/database/ids.ts";
import { publicPage, SAMPLE_LINK_PAGE } from "../../../platform/http/public-page.ts";
import { createRoutes, type Routes } from "../../../platform/http/routes.ts";
import type { ListDetails } from "./variables.ts";

/** Stands in for a list while none is chosen. */
export const SAMPLE_LIST: ListDetails & Pick<List, "timeZone" | "brandColor" | "logoId"> = {
  id: NO_ID,
  name: "Your list",
  company: "Your company",
  address: "Your street",
  city: "Your city",
  state: null,
  postalCode: null,
  country: "Your country",
  phone: null,
  permissionReminder: "Your list's reminder of why readers get this email goes here.",
  timeZone: "UTC",
  brandColor: null,
  logoId: null,
};

/** What a layout is checked and shown with. */
export const SAMPLE_EMAIL: EmailContent = {
  subject: "A sample email",
  format: "MARKDOWN",
  body: [
    "# Your first lesson",
    "Hi {{ first_name }},",
    "This is how an email looks in this layout, with **bold words** and [a link](https://example.com).",
    "## What comes next",
    "- One short lesson each morning\n- An exercise that takes five minutes",
    '[Open the lesson](https://example.com "button")',
    "See you tomorrow.",
  ].join("\n\n"),
};

export const SAMPLE_LINKS = ["web_url", "next_lesson_url", "break_url"] as const;

export type SampleLinkName = (typeof SAMPLE_LINKS)[number];

const LABELS: Record<SampleLinkName, string> = {
  web_url: "View in your browser",
  next_lesson_url: "Get the next one now",
  break_url: "Take a break",
};

/** Links that only real mail has, as a preview or a test shows them. */
export function sampleLinks(
  config: Config,
  names: SampleLinkName[],
): { variables: Record<string, string>; footerLinks: { label: string; url: string }[] } {
  const urlOf = (name: string): string => `${config.publicUrl}/sample/${name}`;
  return {
    variables: Object.fromEntries(names.map((name) => [name, urlOf(name)])),
    footerLinks: names.map((name) => ({ label: LABELS[name], url: urlOf(name) })),
  };
}

export function sampleRoutes(): Routes {
  const routes = createRoutes();
  routes.get("/sample/:name", (context) => publicPage(context, SAMPLE_LINK_PAGE));
  return routes;
}
