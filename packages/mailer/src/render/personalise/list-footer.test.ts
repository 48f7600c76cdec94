import fc from "fast-check";
import { DomUtils, parseDocument } from "htmlparser2";
import { expect, test } from "vitest";
import { compileEmail, renderEmail, type ContentFormat, type RenderedEmail } from "../../index.ts";
import {
  mjmlColumn,
  mjmlDocument,
  SAMPLE_VARIABLES,
  UNSUBSCRIBE_URL,
} from "../../testing/sample-data.ts";

async function render(body: string, format: ContentFormat, variables = {}) {
  const compiled = await compileEmail({ subject: "Hi", body, format }, { listFooter: true });
  if (!compiled.ok) return null;
  const result = renderEmail(compiled.template, { ...SAMPLE_VARIABLES, ...variables });
  return result.ok ? result.email : null;
}

/** The labels of the unsubscribe links, after checking that both parts carry the notices. */
function unsubscribeLinks(email: RenderedEmail | null): string[] {
  const document = parseDocument(email?.html ?? "");
  const paragraphs = DomUtils.getElementsByTagName("p", document).map((p) =>
    DomUtils.textContent(p),
  );
  const { permission_reminder, postal_address } = SAMPLE_VARIABLES.list;
  for (const notice of [permission_reminder, postal_address]) {
    expect(paragraphs).toContain(notice);
    expect(email?.text).toContain(notice);
  }
  expect(email?.text.match(/[\w=]*https:[\w./]+/g)).toContain(UNSUBSCRIBE_URL);
  return DomUtils.getElementsByTagName("a", document)
    .filter((link) => link.attribs.href === UNSUBSCRIBE_URL)
    .map((link) => DomUtils.textContent(link).trim());
}

const LINK = '<a href="{{ unsubscribe_url }}">Leave</a>';

test.each([
  ["MARKDOWN", ""],
  ["MARKDOWN", "Hello\n\n<!-- never closed"],
  ["MARKDOWN", "{% if false %}[Leave]({{ unsubscribe_url }}){% endif %}"],
  [
    "MARKDOWN",
    '{% assign unsubscribe_url = "/no" %}{% assign list = 1 %}[Leave]({{ unsubscribe_url }})',
  ],
  ["MARKDOWN", "[Leave]({{ unsubscribe_url }}x) [Settings]({{ preferences_url }})"],
  ["MARKDOWN", "{% break %}Hello"],
  ["HTML", `<!-- ${LINK} -->`],
  ["HTML", `Hello <!-- ${LINK}`],
  ["HTML", "Hello <style>"],
  ["HTML", "Hello <textarea>"],
  ["HTML", 'Hello <a href="'],
  ["HTML", "</mj-text></td></table></html>Hello [slot]"],
  ["HTML", "<html><body>Hello <!-- </body></html>"],
  ["MJML", mjmlDocument("")],
  ["MJML", mjmlDocument(`{% if false %}${mjmlColumn(`<mj-text>${LINK}</mj-text>`)}{% endif %}`)],
  ["MJML", mjmlDocument("{% if false %}<mj-raw></body></mj-raw>{% endif %}")],
] as const)("the footer survives %s %j", async (format, body) => {
  expect(unsubscribeLinks(await render(body, format))).toEqual(["Unsubscribe"]);
});

test.each([
  `<div style="display: none">${LINK}</div>`,
  '<a href="{{ unsubscribe_url }}">{{ nope }}</a>',
  '<a href="{{ unsubscribe_url }}">{% if false %}Leave{% endif %}</a>',
])("a link that nobody can see does not replace the footer's: %s", async (body) => {
  expect(unsubscribeLinks(await render(body, "HTML")).at(-1)).toBe("Unsubscribe");
});

test.each([
  ["MARKDOWN", "[Leave]({{- unsubscribe_url -}})"],
  ["HTML", '{% assign u = unsubscribe_url %}<a href="{{ u }}">Leave</a>'],
  ["MJML", mjmlDocument(mjmlColumn('<mj-button href="{{ unsubscribe_url }}">Leave</mj-button>'))],
] as const)("the author's own link in %s is the only one", async (format, body) => {
  const email = await render(body, format);
  expect(unsubscribeLinks(email)).toEqual(["Leave"]);
  expect(email?.text.split(UNSUBSCRIBE_URL)).toHaveLength(2);
});

test("plain text gets the footer, with a link only where it has none", async () => {
  const notices = "\n\n-- \nYou signed up on our site.\n12 Kiln Lane, Portland\n";
  expect((await render("Hello\n", "TEXT"))?.text).toBe(
    `Hello${notices}Unsubscribe: ${UNSUBSCRIBE_URL}\n`,
  );
  expect((await render("Leave: {{ unsubscribe_url }}.", "TEXT"))?.text).toBe(
    `Leave: ${UNSUBSCRIBE_URL}.${notices}`,
  );
});

test("the footer's own words stay text", async () => {
  const email = await render("Hi", "HTML", { list: { postal_address: "<b>{{ name }}\nA & B" } });
  expect(email?.html).toContain("&lt;b&gt;{{ name }}<br>A &amp; B");
  expect(email?.text).toContain("<b>{{ name }}\nA & B");
});

test("any body is either refused or sent with its footer, and shows no trace of compiling", async () => {
  const piece = fc.constantFrom(
    ...[
      "<!--",
      "-->",
      "<style>",
      "</style>",
      "<textarea>",
      "<title>",
      "<script>",
      "<iframe>",
      "<p",
      ">",
      "<",
      '"',
      "=",
    ],
    ...[
      '<a href="',
      "<table><tr><td>",
      "</table>",
      "<body>",
      "</body>",
      "<![CDATA[",
      "<svg>",
      "<ul><li>",
      "<img alt='",
    ],
    ...[
      "\n",
      "\n\n",
      "- ",
      "# ",
      "> ",
      "|",
      "```",
      "[",
      "](",
      ")",
      "{",
      " ",
      "x",
      "{{ name }}",
      "{% assign a = 1 %}",
      LINK,
    ],
  );
  const run = fc.array(piece, { maxLength: 5 }).map((pieces) => pieces.join(""));
  const opening = fc.constantFrom("{% if true %}", "{% if false %}", "\n{% if false %}\n");
  const bodies = fc.tuple(
    run,
    opening,
    run,
    fc.constantFrom("{% endif %}", "\n{% endif %}\n"),
    run,
  );
  let sent = 0;
  await fc.assert(
    fc.asyncProperty(bodies, fc.constantFrom("MARKDOWN", "HTML", "MJML"), async (parts, format) => {
      const written = parts.join("");
      const body =
        format === "MJML" ? mjmlDocument(mjmlColumn(`<mj-text>${written}</mj-text>`)) : written;
      const email = await render(body, format);
      if (!email) return;
      sent += 1;
      expect(unsubscribeLinks(email)).not.toEqual([]);
      expect(`${email.html}${email.text}`).not.toMatch(/z[a-z0-9]{7,}x\d+z|\{%/);
    }),
    { seed: 7, numRuns: 600 },
  );
  expect(sent).toBeGreaterThan(150);
});
