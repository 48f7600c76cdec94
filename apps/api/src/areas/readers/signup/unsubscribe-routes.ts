import type { List, Subscriber, Transaction } from "@dripline/db";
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
import { followLink, listsToLeave, type FollowedLink } from "../../audience/index.ts";
import { listsOfMessage } from "../../delivery/index.ts";
import { askForAddress, leaveByLink } from "./leave-by-link.ts";
import { formUrl } from "./snippets.ts";

export function unsubscribeRoutes(services: Services): Routes {
  const { config, db } = services;

  // The POST is also RFC 8058's one-click: no cookie, no redirect, and any body or none.
  return createRoutes().on(["GET", "POST"], "/unsubscribe/:token", async (context) => {
    const reader = readerOf(config, "unsubscribe", context.req.param("token"));
    if (!reader) return brokenLinkPage(context);
    if (reader.subscriberId === NO_ID) return publicPage(context, SAMPLE_LINK_PAGE);
    const link = await followLink(db, reader);
    const listIds = await listsOfMessage(db, reader);
    const sender = (await db.list.findUnique({ where: { id: reader.listId } }))?.name;
    if (context.req.method === "GET" && !link.addressee)
      return publicPage(context, { sender, ...askForAddress() });

    const pressed = context.req.method === "POST";
    if (pressed) {
      const form = new URLSearchParams(await context.req.text());
      const source = form.get("from") === "page" ? "EMAIL_LINK" : "ONE_CLICK";
      const typedEmail = form.get("email") ?? undefined;
      const failure = await leaveByLink(services, context, {
        reader,
        link,
        listIds,
        source,
        typedEmail,
      });
      if (failure) return publicPage(context, { sender, ...failure });
    }
    return publicPage(context, await pageFor(services, reader, link, listIds, pressed));
  });
}

/** A link to an address that is no longer theirs shows nothing of the person. */
async function pageFor(
  { config, db }: Services,
  reader: Reader,
  { subscriber, workspaceId }: FollowedLink,
  listIds: string[],
  justLeft: boolean,
): Promise<PublicPage> {
  const lists = await listsToLeave(db, workspaceId ?? NO_ID, subscriber?.id, listIds);
  const [list] = lists;
  const names = new Intl.ListFormat("en").format(lists.map(({ name }) => name));
  const which = !list ? "any of our lists" : subscriber && lists.length > 1 ? names : "this list";
  const promise = html`<p>You will get no more emails from ${which}.</p>`;
  const preferences =
    subscriber &&
    html`<p class="small">
      <a href="${readerLink(config, "preferences", reader)}"
        >Choose which emails you get, or manage your data</a
      >
    </p>`;

  if (!justLeft && !(subscriber && (await hasLeft(db, subscriber, lists)))) {
    const content = html`${promise}
      <form method="post"><button name="from" value="page">Unsubscribe</button></form>
      ${preferences}`;
    return { sender: list?.name, title: "Unsubscribe?", content };
  }
  const wayBack =
    list?.formOpen && html`<p>A mistake? <a href="${formUrl(config, list)}">Sign up again</a>.</p>`;
  const content = html`${promise}${wayBack || ""}${preferences}`;
  return { sender: list?.name, title: "You are unsubscribed", content };
}

/** An unsubscribe that the owner can still undo does not count: the reader must be able to make it theirs. */
async function hasLeft(db: Transaction, subscriber: Subscriber, lists: List[]): Promise<boolean> {
  if (lists.length === 0) return subscriber.leftEverything;
  const left = await db.membership.count({
    where: {
      subscriberId: subscriber.id,
      listId: { in: lists.map(({ id }) => id) },
      status: "UNSUBSCRIBED",
      undoId: null,
    },
  });
  return left === lists.length;
}
