import type { List } from "@dripline/db";
import type { Config } from "../../platform/config.ts";

// Snippets are made of the public URL and the list's key alone, so they hold no user's text.

export function formUrl(config: Config, list: Pick<List, "publicKey">): string {
  return `${config.publicUrl}/subscribe/${list.publicKey}`;
}

export function htmlSnippet(config: Config, list: List): string {
  return `<form action="${formUrl(config, list)}" method="post" accept-charset="utf-8">
${FIELDS}
</form>`;
}

/** The same form, which a script sends without leaving the page. It still works if that is blocked. */
export function scriptSnippet(config: Config, list: List): string {
  return `<form action="${formUrl(config, list)}" method="post" accept-charset="utf-8">
${FIELDS}
  <p role="status"></p>
</form>
<script>
  (function (form) {
    var status = form.querySelector("[role=status]");
    var button = form.querySelector("button");
    form.addEventListener("submit", async function (event) {
      event.preventDefault();
      button.disabled = true;
      var input = Object.fromEntries(new FormData(form));
      input.listKey = "${list.publicKey}";
      input.timeZone = Intl.DateTimeFormat().resolvedOptions().timeZone;
      try {
        var response = await fetch("${config.publicUrl}/graphql", {
          method: "POST",
          headers: { "Content-Type": "application/json" },
          body: JSON.stringify({
            query: "mutation ($input: SubscribeInput!) { subscribe(input: $input) { message redirectUrl userErrors { message } } }",
            variables: { input: input },
          }),
        });
        var result = (await response.json()).data.subscribe;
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

const FIELDS = `  <p><label>Name<br><input name="name" autocomplete="name"></label></p>
  <p><label>Email<br><input name="email" type="email" autocomplete="email" required></label></p>
  <p hidden><label>Leave this empty <input name="website" tabindex="-1" autocomplete="off"></label></p>
  <button type="submit">Subscribe</button>`;
