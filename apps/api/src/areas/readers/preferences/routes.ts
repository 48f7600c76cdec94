import type { ReaderAction, Subscriber } from "@dripline/db";
import { html } from "hono/html";
import { NO_ID } from "../../../platform/database/ids.ts";
import { inTransaction } from "../../../platform/database/work.ts";
import {
  brokenLinkPage,
  publicPage,
  SAMPLE_LINK_PAGE,
  type PublicPage,
} from "../../../platform/http/public-page.ts";
import { createRoutes, statusOf, type Routes } from "../../../platform/http/routes.ts";
import { found, InputError } from "../../../platform/input/input-error.ts";
import { readerOf, type Reader } from "../../../platform/security/links.ts";
import type { Services } from "../../../platform/services.ts";
import { followLink, lockSubscriber, type Evidence } from "../../audience/index.ts";
import { askForAddress, leaveByLink } from "../signup/leave-by-link.ts";
import { LEAVE_FORM, NOTHING_HELD, preferenceForms } from "./preference-page.ts";
import { mailFreshLink, withdrawJoinRequests } from "./reader-requests.ts";
import { listChoices, savePreferences } from "./save-preferences.ts";

type Form = Record<string, unknown>;

const LEFT = "You are unsubscribed from everything.";

const ASKED_FOR = new Map<unknown, ReaderAction>([
  ["download", "DOWNLOAD"],
  ["ask-to-erase", "ERASE"],
  ["erase", "ERASE"],
]);

export function preferenceRoutes(services: Services): Routes {
  const { config, db } = services;

  return createRoutes().on(["GET", "POST"], "/preferences/:token", async (context) => {
    const reader = readerOf(config, "preferences", context.req.param("token"));
    if (!reader) return brokenLinkPage(context);
    if (reader.subscriberId === NO_ID) return publicPage(context, SAMPLE_LINK_PAGE);
    const link = await followLink(db, reader);
    const form: Form =
      context.req.method === "POST" ? await context.req.parseBody().catch(() => ({})) : {};
    const sender = (await db.list.findUnique({ where: { id: reader.listId } }))?.fromName;
    const show = (page: PublicPage) => publicPage(context, { sender, ...page });

    const leaves = form.action === "leave";
    if (leaves) {
      const leaving = { reader, link, listIds: [], typedEmail: form.email };
      const failure = await leaveByLink(services, context, { ...leaving, source: "PREFERENCES" });
      if (failure) return show(failure);
      // They may have had no list left to leave.
      await withdrawJoinRequests(db, [link.addressee?.subscriberId ?? NO_ID]);
    }
    if (link.isErased) return show(NOTHING_HELD);
    if (!link.subscriber) {
      if (leaves) return show({ title: "You are unsubscribed", content: html`<p>${LEFT}</p>` });
      return show(
        link.addressee ? { title: "Unsubscribe?", content: LEAVE_FORM } : askForAddress(),
      );
    }

    const evidence = {
      source: "PREFERENCES",
      ip: context.var.ip,
      messageId: reader.messageId,
    } as const;
    const outcome = await act(services, reader, link.subscriber, form, evidence).then(
      (notice) => ({ notice: leaves ? LEFT : notice, status: 200 as const }),
      (error: unknown) => {
        if (error instanceof InputError) return { error: error.message, status: statusOf(error) };
        throw error;
      },
    );
    const subscriber =
      (await db.subscriber.findUnique({ where: { id: link.subscriber.id } })) ?? link.subscriber;
    const content = preferenceForms({
      subscriber,
      lists: await listChoices(db, subscriber),
      ...outcome,
    });
    return show({ title: "Your preferences", content, status: outcome.status });
  });
}

/** Does what the pressed button says, and gives the notice for it. */
async function act(
  services: Services,
  { listId: senderListId }: Reader,
  subscriber: Subscriber,
  form: Form,
  evidence: Evidence,
): Promise<string | undefined> {
  const mailed = `We have emailed a link to ${subscriber.email}. Open it within an hour`;
  const action = ASKED_FOR.get(form.action);
  if (action) {
    await mailFreshLink(services, subscriber, { action, listIds: [], senderListId });
    return `${mailed} to ${action === "ERASE" ? "erase" : "download"} your data.`;
  }
  if (form.action !== "save") return undefined;

  const input = { ...form, ticked: form["ticked[]"], wasTicked: form["wasTicked[]"] };
  const listIds = await inTransaction(services, async (work) =>
    savePreferences(
      work,
      found(await lockSubscriber(work, subscriber.id), "subscriber"),
      input,
      evidence,
    ),
  );
  if (!listIds[0]) return "Saved.";
  await mailFreshLink(services, subscriber, { action: "JOIN", listIds, senderListId: listIds[0] });
  return `Saved, but you have not joined yet. ${mailed} to join.`;
}
