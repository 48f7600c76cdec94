import type { ReaderAction, ReaderRequest, Subscriber } from "@dripline/db";
import { html } from "hono/html";
import { inTransaction, type Work } from "../../../platform/database/work.ts";
import { brokenLinkPage, publicPage, type PublicPage } from "../../../platform/http/public-page.ts";
import { createRoutes, type Routes } from "../../../platform/http/routes.ts";
import { requestOf, type RequestLink } from "../../../platform/security/links.ts";
import type { Services } from "../../../platform/services.ts";
import { changeConsent, erase, isOwnAddress, lockSubscriber } from "../../audience/index.ts";
import { personalData } from "./personal-data.ts";
import { NOTHING_HELD } from "./preference-page.ts";
import { listChoices, type ListChoice } from "./save-preferences.ts";

interface OpenRequest extends ReaderRequest {
  subscriber: Subscriber;
  /** Those of its lists that can still be joined. */
  lists: ListChoice[];
}

const EXPIRED: PublicPage = {
  title: "This link has expired",
  content: html`<p>
    It works once, for an hour. You can ask for another on your preference page.
  </p>`,
  status: 410,
};

export function verifyRoutes(services: Services): Routes {
  // Scanners open every link in an email, so only the button's POST uses it up.
  return createRoutes().on(["GET", "POST"], "/verify/:token", async (context) => {
    const link = requestOf(services.config, "verify", context.req.param("token"));
    if (!link) return brokenLinkPage(context);
    const pressed = context.req.method === "POST";
    const request = await inTransaction(services, async (work) => {
      const open = await lockRequest(work, link);
      if (open && pressed) await carryOut(work, open, context.var.ip);
      return open;
    });
    if (!request) return publicPage(context, EXPIRED);
    if (pressed && request.action === "DOWNLOAD") {
      const data = await personalData(services.db, request.subscriberId);
      return context.body(JSON.stringify(data, null, 2), 200, {
        "Content-Type": "application/json; charset=utf-8",
        "Content-Disposition": 'attachment; filename="my-data.json"',
      });
    }
    const list = await services.db.list.findUnique({ where: { id: request.senderListId } });
    return publicPage(context, { sender: list?.fromName, ...pageFor(request, pressed) });
  });
}

async function lockRequest(work: Work, link: RequestLink): Promise<OpenRequest | null> {
  const { tx, now } = work;
  const where = { id: link.requestId, expiresAt: { gt: now } };
  const asked = await tx.readerRequest.findFirst({ where });
  const subscriber = asked && (await lockSubscriber(work, asked.subscriberId));
  // Read again under the lock: another press may have used it.
  const request = await tx.readerRequest.findFirst({ where });
  if (!request || !subscriber || !(await isOwnAddress(tx, subscriber, link.addressKey)))
    return null;
  const lists = (await listChoices(tx, subscriber)).filter(({ id }) =>
    request.listIds.includes(id),
  );
  return request.action === "JOIN" && lists.length === 0 ? null : { ...request, subscriber, lists };
}

async function carryOut(work: Work, request: OpenRequest, ip: string | null): Promise<void> {
  const { id, workspaceId, action, subscriber, lists } = request;
  await work.tx.readerRequest.delete({ where: { id } });
  if (action === "ERASE") await erase(work, subscriber);
  for (const { id: listId } of lists) {
    const members = { workspaceId, listId, subscriberIds: [subscriber.id] };
    await changeConsent(work, members, "CONFIRMED", { source: "PREFERENCES", ip });
  }
}

function pageFor({ action, lists, subscriber }: OpenRequest, isDone: boolean): PublicPage {
  const names = new Intl.ListFormat("en").format(lists.map(({ name }) => name));
  if (isDone) {
    return action === "ERASE"
      ? NOTHING_HELD
      : { title: "You are subscribed", content: html`<p>You will now get ${names}.</p>` };
  }
  const questions: Record<ReaderAction, PublicPage> = {
    DOWNLOAD: {
      title: "Download your data",
      content: html`<p>You get one file with everything that we hold about you.</p>
        <form method="post"><button>Download my data</button></form>`,
    },
    ERASE: {
      title: "Erase your data?",
      content: html`<p>
          Your name, history and address, <strong>${subscriber.email}</strong>, will be removed for
          good, and you will get no more list emails. Only a scrambled fingerprint of your address
          is kept, so that nobody can add you again unless you sign up yourself. To keep your data,
          close this page.
        </p>
        <form method="post"><button class="danger">Erase everything</button></form>`,
    },
    JOIN: {
      title: "Confirm your subscription",
      content: html`<p>Press the button to start getting ${names}.</p>
        <form method="post"><button>Confirm my subscription</button></form>`,
    },
  };
  return questions[action];
}
