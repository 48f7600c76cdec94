import { html } from "hono/html";
import { publicPage } from "../../../platform/http/public-page.ts";
import { createRoutes, statusOf, type Routes } from "../../../platform/http/routes.ts";
import { EMBEDDABLE, setPolicy } from "../../../platform/http/security-headers.ts";
import { InputError } from "../../../platform/input/input-error.ts";
import type { Services } from "../../../platform/services.ts";
import { formFieldsOf } from "../../audience/index.ts";
import { postedFields } from "./field-inputs.ts";
import { formPage } from "./form-page.ts";
import { findOpenList, subscribe, thanks } from "./subscribe.ts";

export function formRoutes(services: Services): Routes {
  const routes = createRoutes();

  routes.onError((error, context) => {
    if (!(error instanceof InputError)) throw error;
    const content = html`<p>${error.message}</p>`;
    return publicPage(context, {
      title: "Sign-up is not available",
      content,
      status: statusOf(error),
      embeddable: true,
    });
  });

  routes.get("/subscribe/:listKey", async (context) => {
    const list = await findOpenList(services, context.req.param("listKey"));
    return publicPage(context, formPage(list, await formFieldsOf(services.db, list)));
  });

  routes.post("/subscribe/:listKey", async (context) => {
    const listKey = context.req.param("listKey");
    const list = await findOpenList(services, listKey);
    const typed = await context.req.parseBody().catch(() => ({}));
    try {
      const { redirectUrl } = await subscribe(
        services,
        { ...typed, listKey, fields: postedFields(typed) },
        context.var.ip,
      );
      setPolicy(context, EMBEDDABLE);
      // A redirect, so that reloading the page does not sign up again.
      return context.redirect(redirectUrl ?? `/subscribe/${list.publicKey}/thanks`, 303);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return publicPage(context, {
        ...formPage(list, await formFieldsOf(services.db, list), typed, error.userErrors),
        status: statusOf(error),
      });
    }
  });

  routes.get("/subscribe/:listKey/thanks", async (context) => {
    const list = await findOpenList(services, context.req.param("listKey"));
    return publicPage(context, {
      title: list.doubleOptIn ? "One more step" : "Thank you",
      sender: list.name,
      content: html`<p>${thanks(list).message}</p>`,
      embeddable: true,
    });
  });

  return routes;
}
