import { expect, test } from "vitest";
import { compileEmail, usesVariable, type ContentFormat } from "../../index.ts";
import { mjmlColumn, mjmlDocument } from "../../testing/sample-data.ts";

const compile = (body: string, format: ContentFormat, subject = "Hi") =>
  compileEmail({ subject, body, format }, { listFooter: true });

const refusal = (line: number | null, message: RegExp) => ({
  ok: false,
  problems: [{ field: "body", line, message: expect.stringMatching(message) }],
});

test.each([
  ["{{ name | shout }}", /no filter called "shout"/],
  ["{{ name | raw }}", /always written as text/],
  ["{{ tags | push: tags }}", /no filter called "push"/],
  ["{% if name %}\nHello", /never closed. Add \{% endif %\}/],
  ["{{ name", /never closed/],
  ["{% if name", /never closed/],
  ["{% raw %}", /Add \{% endraw %\}/],
  ["{% endif %}", /no matching opening tag/],
  ["{% shout %}", /no Liquid tag called "shout"/],
  ["{% for %}{% endfor %}", /Liquid cannot use this/],
  ['{% include "package.json" %}', /cannot read files/],
  ['{% render "package.json" %}', /cannot read files/],
  ['{% layout "package.json" %}', /cannot read files/],
  ['{% liquid include "package.json" %}', /cannot read files/],
  ["[Leave]({{{ pm:unsubscribe }}})", /\{\{ unsubscribe_url \}\}/],
])("%j is refused at its line", async (liquid, message) => {
  for (const format of ["MARKDOWN", "HTML", "TEXT", "MJML"] as const) {
    expect(await compile(`One\r\n\r\n${liquid}`, format)).toEqual(refusal(3, message));
  }
});

test("the subject's and the body's problems come together", async () => {
  expect(await compile("{{ b", "TEXT", "{{ a")).toMatchObject({
    problems: [{ field: "subject" }, { field: "body" }],
  });
});

test.each([
  ["<mj-txet>Hi</mj-txet>", /mj-txet/],
  [mjmlColumn('<mj-text colour="red">Hi</mj-text>'), /colour is illegal/],
  [mjmlColumn('<mj-text color="no such">Hi</mj-text>'), /invalid value/],
  ["<mj-section><mj-text>Hi</mj-text></mj-section>", /cannot be used inside mj-section/],
  [mjmlColumn("<mj-text>Hi"), /<mj-text> is never closed/],
  [mjmlColumn("<mj-text>Hi <!-- </mj-text>"), /comment is never closed/],
  [mjmlColumn("<mj-text><noscript></mj-text>"), /<noscript> is never closed/],
  ['<mj-include path="package.json" type="html" />', /cannot read files/],
  ["{% if name %}Hi{% endif %}", /inside a component/],
  [
    '<mj-section><mj-column width="{{ a }}"><mj-text>Hi</mj-text></mj-column></mj-section>',
    /\{\{ a \}\} cannot set this size/,
  ],
  ['<mj-section full-width="{{ a }}" />', /\{\{ a \}\} would be lost/],
  [
    mjmlColumn('<mj-carousel>{% if a %}<mj-carousel-image src="a.png" />{% endif %}</mj-carousel>'),
    /cannot stand between/,
  ],
])("MJML is refused at the author's line: %s", async (sections, message) => {
  const body = mjmlDocument(`\n{% liquid\n  assign a = 1\n%}\n${sections}\n`);
  const result = await compile(body, "MJML");
  expect(result.ok ? [] : result.problems).toContainEqual(refusal(5, message).problems[0]);
});

test.each([
  ["MJML", "<p>Hi</p>", 1, /needs <mjml>/],
  [
    "MJML",
    mjmlDocument("", "\n{% if a %}<mj-style>p {}</mj-style>{% endif %}"),
    2,
    /only inside <mj-body>/,
  ],
  ["MARKDOWN", "Hi\n\n[unused]: {{ name }}", 3, /would be lost/],
  ["MARKDOWN", "|A|\n|-|\n|a|{{ name }}|", 3, /would be lost/],
  ["HTML", "\n<a href={{ name }}>Hi</a>", 2, /needs quotes/],
  ["HTML", "\n<a {{ name }}>Hi</a>", 2, /not between attributes/],
  ["HTML", "\n<{{ email }}>", 2, /write &lt;/],
  ["HTML", '<p {% if a %} id="a" {% else %} id="b" {% endif %}>', 1, /repeat an attribute/],
  ["HTML", "{% if a %}<!--{% endif %}\n{% if b %}-->{% endif %}", 1, /same HTML comment/],
  ["HTML", "{% if a %}<svg>{% endif %}<textarea>", 1, /same <svg>/],
  ["HTML", "<![CDATA[--><title>", null, /CDATA/],
  ["HTML", "<plaintext>", null, /never be closed/],
] as const)(
  "%s that could not be sent as written is refused: %j",
  async (format, body, line, message) => {
    expect(await compile(body, format)).toEqual(refusal(line, message));
  },
);

test("oversized content is refused", async () => {
  expect(await compile("x".repeat(500_001), "MARKDOWN")).toEqual(refusal(null, /500,000/));
  expect(await compile("{{ a }}".repeat(2001), "HTML")).toEqual(refusal(1, /2,000 Liquid tags/));
  expect(await compile("<div>".repeat(20_000), "HTML")).toEqual(refusal(null, /nested too deeply/));
});

test("the same content is compiled once", async () => {
  const first = await compile("Once", "MARKDOWN");
  expect(await compile("Once", "MARKDOWN")).toBe(first);
  expect(
    await compileEmail({ subject: "Hi", body: "Once", format: "MARKDOWN" }, { listFooter: false }),
  ).not.toBe(first);
});

test("a template tells which variables its author reads", async () => {
  const body = `{% assign own = fields.city %}{{ own }} {% for t in tags %}{{ t }}{% endfor %}
{% comment %}{{ confirm_url }}{% endcomment %}{% raw %}{{ confirm_url }}{% endraw %}`;
  const result = await compile(body, "MARKDOWN", "{{ name }}");
  if (!result.ok) throw new Error(JSON.stringify(result.problems));
  expect(result.template.variables).toEqual(["fields.city", "name", "tags"]);
  const names = ["fields", "field", "fields.city", "confirm_url", "unsubscribe_url"];
  expect(names.filter((name) => usesVariable(result.template, name))).toEqual([
    "fields",
    "fields.city",
  ]);
});
