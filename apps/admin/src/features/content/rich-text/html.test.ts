// @vitest-environment jsdom
import { getSchema } from "@tiptap/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { extensions } from "./extensions";
import { roundTrips, fromHtml } from "./from-html";
import { normalizeLink } from "./normalize-link";
import { toHtml } from "./to-html";

const schema = getSchema(extensions);
const text = (words: string, ...marks: string[]) => ({
  type: "text",
  text: words,
  marks: marks.map((type) => ({ type, attrs: { href: "https://a.example/?a=1&b=2" } })),
});
const paragraph = (...content: object[]) => ({ type: "paragraph", content });
const write = (...content: object[]) => toHtml(schema.nodeFromJSON({ type: "doc", content }));

test.each([
  '<p>Hi {{ first_name | default: "you & <yours>" }}, 1 &lt; 2 &amp; {% if a < 3 %}so{% endif %}</p>',
  '<p><a href="{{ url | default: "https://a.example" }}?a=1&amp;b=2">Go <strong>now</strong></a></p>',
  '{% if tags contains "VIP" %}\n<h2>Extra</h2>\n<ol start="3">\n<li>One</li>\n</ol>\n{% endif %}',
  '<table class="button" role="presentation"><tr><td class="button-cell"><a href="{{ web_url }}" class="button-link">Read</a></td></tr></table>',
  '<p><img src="https://a.example/a.png" alt="A &quot;cat&quot;" width="520"></p>',
  "",
])("rich text writes back %j to the letter", (html) => {
  expect(roundTrips(html)).toBe(true);
  expect(toHtml(fromHtml(html))).toBe(html);
});

test.each([
  "<p>\n  A <b>bold</b>\n  word\n</p>\n\n<ul><li><p>One</p></li></ul>",
  "One\n\nTwo\nlines",
])("simple hand-written HTML opens as rich text: %j", (html) =>
  expect(roundTrips(html)).toBe(true),
);

test.each([
  "<table><tr><td>A</td></tr></table>",
  '<p style="color:red">A</p>',
  '<p><a href="https://a.example" data-no-track>A</a></p>',
  "<p>A</p><!--[if mso]>B<![endif]-->",
  "<style>p { color: red }</style><p>A</p>",
  "<html><body><p>A</p></body></html>",
  "<div>A</div>",
  "<ul>{% for t in tags %}<li>{{ t }}</li>{% endfor %}</ul>",
  "<p>{% liquid\n assign a = 1\n echo a %}</p>",
  "<p>&#123;&#123; name }}</p>",
  '<p><a href="javascript:void(0)">A</a><img src="x" onerror="void(0)"></p>',
  "<p>A</p><script>void(0)</script>",
])("rich text admits that it cannot keep %j", (html) => {
  expect(roundTrips(html)).toBe(false);
});

test("formatting half a tag, or typing it on a phone, does not break it", () => {
  expect(write(paragraph(text("Hi {{ first"), text("_name }}!", "bold")))).toBe(
    "<p>Hi {{ first_name }}<strong>!</strong></p>",
  );
  expect(write(paragraph(text("{{\u00a0name | default: “you” }}")))).toBe(
    '<p>{{ name | default: "you" }}</p>',
  );
});

test("whatever is written in rich text opens as rich text again", () => {
  const words = fc.string({
    unit: fc.constantFrom(
      "a",
      " ",
      "<b>",
      "&amp;",
      '"',
      "\u00a0",
      '{{ a | b: "<" }}',
      "{% if a %}",
    ),
    minLength: 1,
    maxLength: 4,
  });
  const inline = fc.oneof(
    {
      weight: 6,
      arbitrary: fc
        .tuple(words, fc.subarray(["link", "bold", "italic"]))
        .map(([each, marks]) => text(each, ...marks)),
    },
    fc.constant({ type: "hardBreak" }),
    fc.constant({ type: "image", attrs: { src: "https://a.example/a.png", alt: "" } }),
  );
  const line = fc.array(inline, { maxLength: 4 }).map((content) => paragraph(...content));
  const block = fc.oneof(
    line,
    line.map((each) => ({ ...each, type: "heading", attrs: { level: 2 } })),
    line.map((each) => ({ type: "blockquote", content: [each] })),
    fc
      .array(line, { minLength: 1, maxLength: 2 })
      .map((content) => ({ type: "bulletList", content: [{ type: "listItem", content }] })),
    fc.constant({ type: "button", attrs: { label: "A & B", href: "{{ web_url }}" } }),
  );
  fc.assert(
    fc.property(fc.array(block, { minLength: 1, maxLength: 3 }), (blocks) => {
      const html = write(...blocks);
      expect(roundTrips(html), html).toBe(true);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test.each([
  ["example.com/a?b=c", "https://example.com/a?b=c"],
  [" jo@example.com ", "mailto:jo@example.com"],
  ["{{ web_url }}", "{{ web_url }}"],
  ["javascript:alert(1)", null],
  ["my page", null],
])("the address %j means %j", (typed, address) => {
  expect(normalizeLink(typed)).toBe(address);
});
