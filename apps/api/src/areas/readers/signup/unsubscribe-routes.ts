import { html } from "hono/html";
import { NO_ID } from "../../../platform/database/ids.ts";
import {
  brokenLinkPage,
  publicPage,
  SAMPLE_LINK_PAGE,
  type PublicPage,
} from "../../../platform/http/public-page.ts";
import { createRoutes, type Routes } from "../../../platform/http/routes.ts";
import { readerLink, readerOf, type Reader } from "../../../platform/security/links.ts";
import type { Services } from "../../../platform/services.ts";
import { currentSubscriberId, unsubscribeReader } from "../../audience/index.ts";
import { formUrl } from "./snippets.ts";

export function unsubscribeRoutes(services: Services): Routes {
  const { config, db } = services;

  async function pageFor(reader: Reader, justLeft: boolean): Promise<PublicPage> {
    const { subscriberId, listId } = reader;
    const list = await db.list.findUnique({ where: { id: listId } });
    const membership = await db.membership.findFirst({ where: { subscriberId, listId } });
    const preferences = html`<p class="small">
      <a href="${readerLink(config, "preferences", reader)}"
        >Choose which emails you get, or manage your data</a
      >
    </p>`;
    if (list && !justLeft && membership?.status !== "UNSUBSCRIBED") {
      const content = html`<p>You will get no more emails from this list.</p>
        <form method="post"><button name="from" value="page">Unsubscribe</button></form>
        ${preferences}`;
      return { sender: list.name, title: "Unsubscribe?", content };
    }
    const wayBack =
      list?.formOpen &&
      html`<p>A mistake? <a href="${formUrl(config, list)}">Sign up again</a>.</p>`;
    return {
      sender: list?.name,
      title: "You are unsubscribed",
      content: html`<p>You will get no more emails from this list.</p>
        ${wayBack || ""}${preferences}`,
    };
  }

  // The POST is also RFC 8058's one-click: no cookie, no redirect, and any body or none.
  return createRoutes().on(["GET", "POST"], "/unsubscribe/:token", async (context) => {
    const signed = readerOf(config, "unsubscribe", context.req.param("token"));
    if (!signed) return brokenLinkPage(context);
    if (signed.subscriberId === NO_ID) return publicPage(context, SAMPLE_LINK_PAGE);
    const reader = { ...signed, subscriberId: await currentSubscriberId(db, signed.subscriberId) };

    const pressed = context.req.method === "POST";
    if (pressed) {
      const source = (await context.req.text()) === "from=page" ? "EMAIL_LINK" : "ONE_CLICK";
      await unsubscribeReader(services, reader, {
        source,
        ip: context.var.ip,
        messageId: reader.messageId,
      });
    }
    return publicPage(context, await pageFor(reader, pressed));
  });
}
