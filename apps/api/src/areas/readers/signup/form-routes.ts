import type { Context } from "hono";
import { html } from "hono/html";
import { readPostedForm } from "../../../platform/http/posted-form.ts";
import { publicPage } from "../../../platform/http/public-page.ts";
import { createRoutes, statusOf, type Routes } from "../../../platform/http/routes.ts";
import { EMBEDDABLE, setPolicy } from "../../../platform/http/security-headers.ts";
import { InputError } from "../../../platform/input/input-error.ts";
import type { Services } from "../../../platform/services.ts";
import { formFieldsOf } from "../../audience/index.ts";
import { postedFields } from "./field-inputs.ts";
import { formPage } from "./form-page.ts";
import { sortPosted } from "./posted-sign-up.ts";
import { findOpenList, subscribe, thanks } from "./subscribe.ts";

/** A script cannot read where a redirect leads, and has no use for a page. */
function wantsJson({ headers }: Request): boolean {
  const accept = headers.get("accept") ?? "";
  if (/^[^;]*json/i.test(headers.get("content-type") ?? "")) return true;
  // Browsers send Origin with every POST, and ask for HTML only when they will show it.
  return !accept.includes("text/html") && (accept.includes("json") || headers.has("origin"));
}

function refusedInJson(context: Context, error: InputError): Response {
  const { userErrors } = error;
  return context.json(
    { message: null, redirectUrl: null, ignoredFields: [], userErrors },
    statusOf(error),
  );
}

export function formRoutes(services: Services): Routes {
  const routes = createRoutes();

  routes.onError((error, context) => {
    if (!(error instanceof InputError)) throw error;
    if (context.req.method === "POST" && wantsJson(context.req.raw))
      return refusedInJson(context, error);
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
    const fields = await formFieldsOf(services.db, list);
    const { entries, isJson } = await readPostedForm(context.req.raw);
    const inJson = isJson || wantsJson(context.req.raw);
    const { values, ignored } = sortPosted(entries, fields);
    try {
      const answer = await subscribe(
        services,
        { email: "", ...values, listKey, fields: postedFields(values), ignored },
        context.var.ip,
      );
      if (inJson) return context.json({ ...answer, userErrors: [] });
      setPolicy(context, EMBEDDABLE);
      // A redirect, so that reloading the page does not sign up again.
      return context.redirect(answer.redirectUrl ?? `/subscribe/${list.publicKey}/thanks`, 303);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (inJson) return refusedInJson(context, error);
      return publicPage(context, {
        ...formPage(list, fields, values, error.userErrors),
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
