import fc from "fast-check";
import { DomUtils, parseDocument } from "htmlparser2";
import { expect, test } from "vitest";
import { BUILT_IN_LAYOUTS, compileEmail, renderEmail } from "../../index.ts";
import type { CompileOptions, EmailContent } from "../../index.ts";
import { mjmlColumn, mjmlDocument, SAMPLE_VARIABLES } from "../../testing/sample-data.ts";
import { contrast, readableOn, textOn } from "./colors.ts";

const LOGO = { url: "https://mail.example/logo.png", width: 880, height: 100 };

function compile(content: Partial<EmailContent>, options: Partial<CompileOptions>) {
  const whole = { subject: "Hi", body: "Hello {{ first_name }}", format: "MARKDOWN" } as const;
  return compileEmail({ ...whole, ...content }, { listFooter: true, ...options });
}

async function render(content: Partial<EmailContent>, options: Partial<CompileOptions> = {}) {
  const compiled = await compile(content, options);
  if (!compiled.ok) throw new Error(JSON.stringify(compiled.problems));
  const result = renderEmail(compiled.template, SAMPLE_VARIABLES);
  if (!result.ok) throw new Error(result.problem.message);
  const html = result.email.html ?? "";
  const all = (name: string) => DomUtils.getElementsByTagName(name, parseDocument(html));
  return { ...result.email, html, all };
}

test.each(BUILT_IN_LAYOUTS)(
  "$name shows the logo and colour, and calls nobody",
  async ({ mjml }) => {
    const body = '[Go](https://a.example "button")';
    const email = await render({ body }, { layout: mjml, brand: { color: "#ffe14d", logo: LOGO } });
    expect(email.all("img").map(({ attribs }) => attribs)).toMatchObject([
      { src: LOGO.url, alt: "Pottery", width: "220" },
    ]);
    expect(email.html).toContain("background:#ffe14d");
    expect(email.all("a")[0]?.attribs.style).toContain("color:#000000");
    expect(email.html).not.toMatch(/fonts\.google|NaN|\{\{/);
    expect(email.text).toMatch(/^Go: https:\/\/a.example\n\n-- /);
    expect((await render({}, { layout: mjml })).all("img")).toEqual([]);
  },
);

test("text can be read on any colour, and any colour as text", () => {
  const color = fc.nat(0xffffff).map((value) => `#${value.toString(16).padStart(6, "0")}`);
  fc.assert(
    fc.property(color, color, (brand, background) => {
      expect(contrast(textOn(brand), brand)).toBeGreaterThanOrEqual(4.5);
      expect(contrast(readableOn(brand, background), background)).toBeGreaterThanOrEqual(4.5);
    }),
    { seed: 1, numRuns: 1000 },
  );
  expect(contrast("#000000", "#ffffff")).toBeCloseTo(21);
});

test("a layout of one's own is personalised, and links and footer suit its background", async () => {
  const layout = `<mjml><mj-body background-color="#111">${mjmlColumn(
    '<mj-text color="#ffffff">For {{ name }}: {{ content }}</mj-text>',
  )}</mj-body></mjml>`;
  const email = await render({ body: "[Go](https://a.example)" }, { layout });
  expect(email.html).toContain("For Jo O&#39;Brien: <p");
  const colors = email.all("a").map(({ attribs }) => /#\w{6}/.exec(attribs.style ?? "")?.[0] ?? "");
  expect(colors.map((color) => contrast(color, "#111111") >= 4.5)).toEqual([true, true]);
});

test.each([
  ["<mj-text>No slot</mj-text>", null, /Add <mj-text>\{\{ content/],
  ["<mj-text>{{ content }}\n{{ content }}</mj-text>", 2, /only once/],
  ["\n{{ content }}", 2, /<mj-text> that readers can see/],
  ["<mj-text>\n<!-- {{ content }} --></mj-text>", 2, /readers can see/],
  ['<mj-text>\n<p title="{{ content }}">x</p></mj-text>', 2, /readers can see/],
  ["<mj-text>\n<div hidden>{{ content }}</div></mj-text>", 2, /readers can see/],
  ["{% if name %}\n<mj-text>{{ content }}</mj-text>{% endif %}", 2, /condition or a loop/],
  ["<mj-text>{{ content }}</mj-text>\n\n<mj-nope />", 3, /mj-nope/],
  ["<mj-text>{{ content }}\n{% if name %}</mj-text>", 2, /never closed/],
  ['<mj-text>{{ content }}</mj-text>\n<mj-include path="a.mjml" />', 2, /cannot read files/],
])("a faulty layout is refused at its line: %j", async (components, line, message) => {
  expect(await compile({}, { layout: mjmlDocument(mjmlColumn(components)) })).toMatchObject({
    problems: [{ field: "layout", line, message: expect.stringMatching(message) as string }],
  });
});

test.each([
  ["MARKDOWN", "Hello"],
  ["HTML", "<!-- <body> --><html><body class='a'><p>Hello</p></body></html>"],
  ["MJML", mjmlDocument(mjmlColumn("<mj-text>Hello</mj-text>"))],
] as const)("a preheader opens the body of %s, hidden and as text", async (format, body) => {
  const email = await render({ format, body, preheader: "<b>$& {{ name }}</b>" });
  const [first] = DomUtils.findAll(() => true, email.all("body")[0]?.children ?? []);
  expect(first?.attribs.style).toContain("display:none");
  expect(DomUtils.textContent(first ?? [])).toMatch(/^<b>\$& Jo O'Brien<\/b>/);
  expect(email.text).toMatch(/^Hello\n/);
});

test("a preheader that comes out empty adds nothing, and a faulty one is named", async () => {
  expect((await render({ preheader: "{{ fields.none }}" })).html).toBe((await render({})).html);
  expect(await compile({ preheader: "{{ name" }, {})).toMatchObject({
    problems: [{ field: "preheader" }],
  });
});
