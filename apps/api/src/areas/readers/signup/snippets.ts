import type { Field, List } from "@dripline/db";
import { html } from "hono/html";
import type { Config } from "../../../platform/config/config.ts";
import { markupText } from "../../../platform/http/public-page.ts";
import { EMAIL_INPUT, INPUT_TYPES, inputNameOf } from "./field-inputs.ts";

export function formUrl(config: Config, list: Pick<List, "publicKey">): string {
  return `${config.publicUrl}/subscribe/${list.publicKey}`;
}

export function htmlSnippet(config: Config, list: List, fields: Field[]): string {
  return `<form action="${formUrl(config, list)}" method="post" accept-charset="utf-8">
${inputs(fields)}
</form>`;
}

/** The same form, which a script sends without leaving the page. It still works if that is blocked. */
export function scriptSnippet(config: Config, list: List, fields: Field[]): string {
  return `<form action="${formUrl(config, list)}" method="post" accept-charset="utf-8">
${inputs(fields)}
  <p role="status"></p>
</form>
<script>
  (function (form) {
    var status = form.querySelector("[role=status]");
    var button = form.querySelector("button");
    form.addEventListener("submit", async function (event) {
      event.preventDefault();
      button.disabled = true;
      var data = new FormData(form);
      data.set("timeZone", Intl.DateTimeFormat().resolvedOptions().timeZone);
      try {
        var response = await fetch("${formUrl(config, list)}", {
          method: "POST",
          headers: { Accept: "application/json" },
          body: data,
        });
        var result = await response.json();
        status.textContent = result.message || result.userErrors[0].message;
        if (result.message) form.reset();
        if (result.redirectUrl) location.assign(result.redirectUrl);
      } catch (error) {
        status.textContent = "That did not go through. Please try again.";
      }
      button.disabled = false;
    });
  })(document.currentScript.previousElementSibling);
</script>`;
}

function inputs(fields: Field[]): string {
  return [
    '<p><label>Name<br><input name="name" autocomplete="name"></label></p>',
    `<p><label>Email<br><input name="email" ${markupText(EMAIL_INPUT)}></label></p>`,
    ...fields.map(fieldInput),
    '<p hidden><label>Leave this empty <input name="website" tabindex="-1" autocomplete="off"></label></p>',
    '<button type="submit">Subscribe</button>',
  ]
    .map((line) => `  ${line}`)
    .join("\n");
}

function fieldInput(field: Field): string {
  const label = markupText(html`${field.label}`);
  const input = `<input name="${inputNameOf(field)}" ${markupText(INPUT_TYPES[field.type])}>`;
  return `<p><label>${field.type === "BOOLEAN" ? `${input} ${label}` : `${label}<br>${input}`}</label></p>`;
}
