import type { Subscriber } from "@dripline/db";
import { html } from "hono/html";
import { NO_ID } from "../../../platform/database/ids.ts";
import { inTransaction, type Work } from "../../../platform/database/work.ts";
import {
  brokenLinkPage,
  publicPage,
  SAMPLE_LINK_PAGE,
  type PublicPage,
} from "../../../platform/http/public-page.ts";
import { createRoutes, type Routes } from "../../../platform/http/routes.ts";
import { InputError } from "../../../platform/input/input-error.ts";
import { readerOf } from "../../../platform/security/links.ts";
import type { Services } from "../../../platform/services.ts";
import { currentSubscriberId, erase, lockSubscriber, type Evidence } from "../../audience/index.ts";
import { personalData } from "./personal-data.ts";
import { ERASE_FORM, preferenceForms } from "./preference-page.ts";
import { leaveEverything, listChoices, savePreferences } from "./save-preferences.ts";

type Form = Record<string, unknown>;

const NOTHING_HELD: PublicPage = {
  title: "We hold no data about you",
  content: html`<p>Your details have been removed, and you will get no more list emails.</p>`,
};

export function preferenceRoutes(services: Services): Routes {
  const { config, db } = services;

  return createRoutes().on(["GET", "POST"], "/preferences/:token", async (context) => {
    const reader = readerOf(config, "preferences", context.req.param("token"));
    if (!reader) return brokenLinkPage(context);
    if (reader.subscriberId === NO_ID) return publicPage(context, SAMPLE_LINK_PAGE);
    const id = await currentSubscriberId(db, reader.subscriberId);
    const form: Form =
      context.req.method === "POST" ? await context.req.parseBody().catch(() => ({})) : {};

    const evidence: Evidence = {
      source: "PREFERENCES",
      ip: context.var.ip,
      messageId: reader.messageId,
    };
    const outcome = await inTransaction(services, async (work) => {
      const locked = form.action ? await lockSubscriber(work, id) : null;
      return { notice: locked ? await act(work, locked, form, evidence) : undefined };
    }).catch((error: unknown) => {
      if (error instanceof InputError) return { error: error.message };
      throw error;
    });

    const subscriber = await db.subscriber.findUnique({ where: { id } });
    if (!subscriber) return publicPage(context, NOTHING_HELD);
    if (form.action === "download") {
      return context.body(JSON.stringify(await personalData(db, id), null, 2), 200, {
        "Content-Type": "application/json; charset=utf-8",
        "Content-Disposition": 'attachment; filename="my-data.json"',
      });
    }

    const sender = (await db.list.findUnique({ where: { id: reader.listId } }))?.fromName;
    if (form.action === "ask-to-erase")
      return publicPage(context, { sender, title: "Erase your data?", content: ERASE_FORM });
    // Someone whom the owner deleted can still take or erase their data, but has no lists to choose from.
    const lists = subscriber.deletedAt ? [] : await listChoices(db, subscriber);
    const content = preferenceForms({ subscriber, lists, ...outcome });
    return publicPage(context, {
      sender,
      title: "Your preferences",
      content,
      status: "error" in outcome ? 400 : 200,
    });
  });
}

/** Does what the pressed button says, and gives the notice for it. */
async function act(
  work: Work,
  subscriber: Subscriber,
  form: Form,
  evidence: Evidence,
): Promise<string | undefined> {
  switch (form.action) {
    case "save":
      await savePreferences(
        work,
        subscriber,
        { ...form, ticked: form["ticked[]"], wasTicked: form["wasTicked[]"] },
        evidence,
      );
      return "Saved.";
    case "leave":
      await leaveEverything(work, subscriber, evidence);
      return "You are unsubscribed from everything.";
    case "erase":
      await erase(work, subscriber);
      return undefined;
    default:
      return undefined;
  }
}
