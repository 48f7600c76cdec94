import type { Field, List } from "@dripline/db";
import { html } from "hono/html";
import type { Markup, PublicPage } from "../../../platform/http/public-page.ts";
import type { UserError } from "../../../platform/input/input-error.ts";
import { yesOrNo } from "../../../platform/input/yes-or-no.ts";
import { EMAIL_INPUT, INPUT_TYPES, inputNameOf } from "./field-inputs.ts";

const SEND_TIME_ZONE = `document.forms[0].timeZone.value = Intl.DateTimeFormat().resolvedOptions().timeZone`;

/** The hosted form. After a refusal it keeps what was typed, with each error at its field. */
export function formPage(
  list: List,
  fields: Field[],
  typed: Partial<Record<string, string>> = {},
  errors: UserError[] = [],
): PublicPage {
  function input(name: string, label: Markup, attributes: Markup): Markup {
    const error = errors.find((each) => each.field === name);
    const value = typed[name] ?? "";
    const invalid = error && html`aria-invalid="true" aria-describedby="${name}-error"`;
    return html`<label for="${name}">${label}</label>
      <input id="${name}" name="${name}" value="${value}" ${attributes} ${invalid} />
      ${error && html`<p class="error" id="${name}-error" role="alert">${error.message}</p>`}`;
  }
  function fieldInput(field: Field): Markup {
    const name = inputNameOf(field);
    if (field.type !== "BOOLEAN")
      return input(name, html`${field.label} <span>(optional)</span>`, INPUT_TYPES[field.type]);
    return html`<label
      ><input
        name="${name}"
        ${INPUT_TYPES.BOOLEAN}
        ${yesOrNo(typed[name] ?? "") ? "checked" : ""}
      />${field.label}</label
    >`;
  }
  const names = [
    "name",
    "email",
    ...fields.filter(({ type }) => type !== "BOOLEAN").map(inputNameOf),
  ];
  const otherErrors = errors.filter(({ field }) => !names.includes(field ?? ""));

  return {
    title: list.name,
    sender: list.fromName === list.name ? undefined : list.fromName,
    embeddable: true,
    redirectsAway: true,
    script: SEND_TIME_ZONE,
    content: html`${list.description && html`<p>${list.description}</p>`}
      <form method="post">
        ${input("name", html`Name <span>(optional)</span>`, html`autocomplete="name"`)}
        ${input("email", html`Email`, EMAIL_INPUT)} ${fields.map(fieldInput)}
        <input type="hidden" name="timeZone" />
        <p hidden>
          <label>Leave this empty <input name="website" tabindex="-1" autocomplete="off" /></label>
        </p>
        ${otherErrors.map((error) => html`<p class="error" role="alert">${error.message}</p>`)}
        <button>Subscribe</button>
      </form>
      <p class="small">You can unsubscribe at any time, from a link in every email.</p>`,
  };
}
