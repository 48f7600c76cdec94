import type { Subscriber } from "@dripline/db";
import { html } from "hono/html";
import type { Markup, PublicPage } from "../../../platform/http/public-page.ts";
import type { ListChoice } from "./save-preferences.ts";

export interface Preferences {
  subscriber: Pick<Subscriber, "email" | "name" | "timeZone">;
  lists: ListChoice[];
  notice?: string;
  error?: string;
}

export function preferenceForms({ subscriber, lists, notice, error }: Preferences): Markup {
  return html`<p>For <strong>${subscriber.email}</strong></p>
    ${notice && html`<p class="notice" role="status">${notice}</p>`}
    ${error && html`<p class="error" role="alert">${error}</p>`}
    <form method="post">
      <label for="name">Name</label>
      <input id="name" name="name" value="${subscriber.name}" maxlength="200" autocomplete="name" />
      <label for="timeZone">Time zone <span>(so that emails come at the right hour)</span></label>
      <select id="timeZone" name="timeZone">
        <option value="">Same as the sender's</option>
        ${zoneOptions(subscriber.timeZone)}
      </select>
      ${
        lists.length > 0
          ? html`<h2>Emails that you get</h2>
              ${lists.map(listBox)}`
          : ""
      }
      <button name="action" value="save">Save</button>
    </form>
    <h2>Leaving, and your data</h2>
    <form method="post">
      <button class="quiet" name="action" value="leave">Unsubscribe from everything</button>
      <button class="quiet" name="action" value="download">Download my data</button>
      <button class="quiet" name="action" value="ask-to-erase">Erase my data</button>
    </form>
    <p class="small">
      Emails get forwarded, so we send you a link before you join a list, or download or erase your
      data.
    </p>`;
}

export const NOTHING_HELD: PublicPage = {
  title: "We hold no data about you",
  content: html`<p>Your details have been removed, and you will get no more list emails.</p>`,
};

/** For a link that may do nothing else. */
export const LEAVE_FORM: Markup = html`<p>
    The details behind this link have changed, so it can now only unsubscribe. To do anything else,
    use the link in a newer email.
  </p>
  <form method="post">
    <button name="action" value="leave">Unsubscribe from everything</button>
  </form>`;

function listBox({ id, name, description, isOn }: ListChoice): Markup {
  return html`<label>
      <input type="checkbox" name="ticked[]" value="${id}" ${isOn ? "checked" : ""} />${name}
      ${description && html`<span>${description}</span>`}
    </label>
    ${isOn ? html`<input type="hidden" name="wasTicked[]" value="${id}" />` : ""}`;
}

function zoneOptions(current: string | null): Markup[] {
  const zones = new Set([
    ...Intl.supportedValuesOf("timeZone"),
    "UTC",
    ...(current ? [current] : []),
  ]);
  return [...zones]
    .sort()
    .map(
      (zone) =>
        html`<option value="${zone}" ${zone === current ? "selected" : ""}>
          ${zone.replaceAll("_", " ")}
        </option>`,
    );
}
