import type { List } from "@dripline/db";
import { html } from "hono/html";
import type { Config } from "../../../platform/config/config.ts";
import { asId } from "../../../platform/database/ids.ts";
import { brokenLinkPage, markupText, publicPage } from "../../../platform/http/public-page.ts";
import { RateLimited } from "../../../platform/http/rate-limit.ts";
import { createRoutes, type Routes } from "../../../platform/http/routes.ts";
import { EMBEDDABLE, setPolicy, type Policy } from "../../../platform/http/security-headers.ts";
import { storableText } from "../../../platform/input/parse-input.ts";
import type { Services } from "../../../platform/services.ts";
import { renderForWeb, webUrl, webVersionOf } from "../../mailings/index.ts";
import { formUrl } from "../signup/snippets.ts";

const PAGE_SIZE = 20;

// The sandbox gives the page an origin of its own and no script, whatever the author's HTML holds.
const AUTHORED_PAGE_POLICY: Policy = {
  sandbox: "allow-popups allow-popups-to-escape-sandbox",
  "img-src": "* data:",
  "font-src": "* data:",
  "media-src": "*",
  "style-src": "* 'unsafe-inline'",
  // An archive in a frame links here.
  ...EMBEDDABLE,
};

interface Entry {
  id: string;
  title: string;
  url: string;
  sentAt: Date;
  text: string;
}

export function archiveUrl(config: Config, list: List): string {
  return `${config.publicUrl}/archive/${list.publicKey}`;
}

export function archiveRoutes(services: Services): Routes {
  const { config, db } = services;
  const routes = createRoutes();
  const findArchived = (key: string): Promise<List | null> =>
    db.list.findFirst({ where: { publicKey: storableText(key), hasArchive: true } });

  routes.onError((error, context) => {
    if (!(error instanceof RateLimited)) throw error;
    context.header("Retry-After", String(error.retryAfterSeconds));
    const content = html`<p>Please try again in a few seconds.</p>`;
    return publicPage(context, { title: "This page is busy", content, status: 503 });
  });

  routes.get("/web/:token", async (context) => {
    const ids = webVersionOf(config, context.req.param("token"));
    const broadcast = ids && (await db.broadcast.findUnique({ where: { id: ids.broadcastId } }));
    const list = ids && (await db.list.findUnique({ where: { id: ids.listId } }));
    const email = broadcast && list && (await renderForWeb(services, broadcast, list));
    if (!ids) return brokenLinkPage(context);
    if (!email) {
      return publicPage(context, {
        title: "This email is no longer online",
        content: html`<p>Its sender has removed it.</p>`,
        status: 410,
      });
    }
    setPolicy(context, AUTHORED_PAGE_POLICY);
    return email.html
      ? context.html(email.html)
      : context.text(`${email.subject}\n\n${email.text}`);
  });

  routes.get("/archive/:listKey", async (context) => {
    const list = await findArchived(context.req.param("listKey"));
    if (!list) return brokenLinkPage(context);
    const entries = await entriesOf(services, list, context.req.query("before"));
    const last = entries[PAGE_SIZE - 1];
    const dateOf = (moment: Date): string =>
      moment.toLocaleDateString("en-GB", { dateStyle: "long", timeZone: list.timeZone });
    const content = html`${list.description && html`<p>${list.description}</p>`}
      <p>
        ${list.formOpen ? html`<a href="${formUrl(config, list)}">Subscribe</a> · ` : ""}<a
          href="${archiveUrl(config, list)}/feed.xml"
          >Feed</a
        >
      </p>
      ${entries.map(
        ({ title, url, sentAt }) =>
          html`<h2><a href="${url}">${title}</a></h2>
            <p>${dateOf(sentAt)}</p>`,
      )}
      ${entries.length === 0 ? html`<p>There is nothing here yet.</p>` : ""}
      ${last && html`<p class="small"><a href="?before=${last.id}">Older emails</a></p>`}`;
    const sender = list.fromName === list.name ? undefined : list.fromName;
    return publicPage(context, { title: list.name, sender, content, embeddable: true });
  });

  routes.get("/archive/:listKey/feed.xml", async (context) => {
    const list = await findArchived(context.req.param("listKey"));
    if (!list) return brokenLinkPage(context);
    const feed = atomFeed(archiveUrl(config, list), list, await entriesOf(services, list));
    return context.body(feed, 200, { "Content-Type": "application/atom+xml; charset=utf-8" });
  });

  return routes;
}

/** Mail to a segment was meant for some, so it stays out of the archive. */
async function entriesOf({ config, db }: Services, list: List, before?: string): Promise<Entry[]> {
  const broadcasts = await db.broadcast.findMany({
    where: {
      workspaceId: list.workspaceId,
      listIds: { has: list.id },
      segmentId: null,
      inArchive: true,
      status: "SENT",
      id: { lt: before ? asId(before) : undefined },
    },
    orderBy: { id: "desc" },
    take: PAGE_SIZE,
  });
  const entries: Entry[] = [];
  for (const broadcast of broadcasts) {
    const email = await renderForWeb({ config, db }, broadcast, list);
    const { id, startedAt, createdAt } = broadcast;
    if (email)
      entries.push({
        id,
        title: email.subject,
        text: email.text,
        url: webUrl(config, id, list.id),
        sentAt: startedAt ?? createdAt,
      });
  }
  return entries;
}

function atomFeed(url: string, list: List, entries: Entry[]): string {
  const xml = html;
  const feed = xml`<?xml version="1.0" encoding="utf-8"?>
<feed xmlns="http://www.w3.org/2005/Atom">
  <id>urn:uuid:${list.id}</id>
  <title>${list.name}</title>
  <author><name>${list.fromName}</name></author>
  <link href="${url}"/>
  <link rel="self" href="${url}/feed.xml"/>
  <updated>${(entries[0]?.sentAt ?? list.createdAt).toISOString()}</updated>
${entries.map(
  (entry) => xml`  <entry>
    <id>urn:uuid:${entry.id}</id>
    <title>${entry.title}</title>
    <link href="${entry.url}"/>
    <updated>${entry.sentAt.toISOString()}</updated>
    <content type="text">${entry.text}</content>
  </entry>
`,
)}</feed>
`;
  // XML has no way to write most control characters.
  return markupText(feed).replace(/[^\P{Control}\t\n\r]|[\uFFFE\uFFFF]/gu, "");
}
