import { html } from "hono/html";
import { NO_ID } from "../../../platform/database/ids.ts";
import {
  brokenLinkPage,
  publicPage,
  SAMPLE_LINK_PAGE,
  type PublicPage,
} from "../../../platform/http/public-page.ts";
import { createRoutes, type Routes } from "../../../platform/http/routes.ts";
import { requestOf } from "../../../platform/security/links.ts";
import type { Services } from "../../../platform/services.ts";
import { confirmMembership, findRequest, type SignUpRequest } from "./confirm-membership.ts";
import { formUrl } from "./snippets.ts";

export function confirmRoutes(services: Services): Routes {
  function pageFor(request: SignUpRequest | undefined): PublicPage {
    const sender = request?.list.name;
    if (request?.state === "open") {
      const content = html`<p>Press the button to start getting these emails.</p>
        <form method="post"><button>Confirm my subscription</button></form>`;
      return { sender, title: "Confirm your subscription", content };
    }
    if (request?.state === "confirmed") {
      return {
        sender,
        title: "You are subscribed",
        content: html`<p>Thank you for confirming. You can close this page.</p>`,
      };
    }
    const again =
      request && html`<a href="${formUrl(services.config, request.list)}">Sign up again</a>`;
    return {
      sender,
      title: "This link has expired",
      content: html`<p>The sign-up that it belongs to was withdrawn. ${again}</p>`,
      status: 410,
    };
  }

  // Scanners open every link in an email, so only the button's POST confirms.
  return createRoutes().on(["GET", "POST"], "/confirm/:token", async (context) => {
    const link = requestOf(services.config, "confirm", context.req.param("token"));
    if (!link) return brokenLinkPage(context);
    if (link.requestId === NO_ID) return publicPage(context, SAMPLE_LINK_PAGE);
    const request =
      context.req.method === "POST"
        ? await confirmMembership(services, link, context.var.ip)
        : await findRequest(services.db, link);
    return publicPage(context, pageFor(request));
  });
}
