import fc from "fast-check";
import { DomUtils, parseDocument } from "htmlparser2";
import mjml2html from "mjml";
import { expect, test } from "vitest";
import { compileEmail, renderEmail, type ContentFormat } from "../../index.ts";
import { mjmlColumn, mjmlDocument, SAMPLE_VARIABLES } from "../../testing/sample-data.ts";

const PIXEL = "https://mail.example/open?a=1&b=2";

async function track(body: string, format: ContentFormat, variables = {}) {
  const compiled = await compileEmail({ subject: "Hi", body, format }, { listFooter: true });
  if (!compiled.ok) throw new Error(JSON.stringify(compiled.problems));
  const seen: [url: string, template: string][] = [];
  const link = (url: string, template: string) =>
    `https://mail.example/c?n=${seen.push([url, template])}&s=x`;
  const result = renderEmail(
    compiled.template,
    { ...SAMPLE_VARIABLES, ...variables },
    { tracking: { link, pixelUrl: PIXEL } },
  );
  if (!result.ok) throw new Error(result.problem.message);
  const document = parseDocument(result.email.html ?? "");
  const all = (name: string) => DomUtils.getElementsByTagName(name, document);
  return { ...result.email, seen, all, hrefs: all("a").map(({ attribs }) => attribs.href) };
}

const TEMPLATE = "https://shop.example/?e={{ email | url_encode }}&n={{ name }}";
const ESCAPED = TEMPLATE.replace("&", "&amp;");

test.each([
  ["MARKDOWN", `[Shop](${TEMPLATE})`],
  ["HTML", `<a class=x href='${ESCAPED}'>Shop</a>`],
  ["MJML", mjmlDocument(mjmlColumn(`<mj-button href="${ESCAPED}">Shop</mj-button>`))],
] as const)("a personalised link in %s leads to the reader's own address", async (format, body) => {
  const email = await track(body, format);
  expect(email.seen).toEqual([
    ["https://shop.example/?e=jo%2Bnews%40example.com&n=Jo O'Brien", TEMPLATE],
  ]);
  expect(email.hrefs[0]).toBe("https://mail.example/c?n=1&s=x");
  expect(email.text).toContain("Shop (https://mail.example/c?n=1&s=x)");
  expect(email.all("img").map(({ attribs }) => attribs.src)).toEqual([PIXEL]);
});

test.each([
  ['"https://a.example/?q=&amp;amp;"', "https://a.example/?q=&amp;"],
  ['"https://a.example/?a=1&copy=2"', "https://a.example/?a=1&copy=2"],
  ["https://a.example/bare", "https://a.example/bare"],
  ['" HTTPS://a.example "', "HTTPS://a.example"],
  ['"{% if name %}https://a.example{% else %}#{% endif %}"', "https://a.example"],
])("entities are decoded exactly once in href=%s", async (href, url) => {
  const { seen } = await track(`<a href=${href}>Go</a>`, "HTML");
  expect(seen.map(([address]) => address)).toEqual([url]);
});

test("whatever a value holds, both parts track the same address", async () => {
  await fc.assert(
    fc.asyncProperty(fc.string({ unit: fc.constantFrom(..."&<>\"';#amp_1") }), async (code) => {
      const { seen } = await track("[Go](https://a.example/?c={{ code }})", "MARKDOWN", { code });
      expect(seen.map(([url]) => url)).toEqual([`https://a.example/?c=${code}`]);
    }),
    { seed: 1 },
  );
});

test.each([
  'href="{{ unsubscribe_url }}"',
  'href="{{ preferences_url }}#topics"',
  'href="{{ web_url }}"',
  'href="{% assign url = break_url %}{{ url }}"',
  'href="mailto:jo@example.com"',
  'href="tel:+15550100"',
  'href="#top"',
  'href="{{ fields.script }}"',
  'href="https://a.example" data-no-track',
  'href="https://a.example" rel="noopener no-track"',
])("a link with %s is left alone", async (attributes) => {
  const { seen } = await track(`<a ${attributes}>Go</a>`, "HTML", {
    web_url: "https://mail.example/web/1",
    break_url: "https://mail.example/break/1",
    fields: { script: "javascript:void(0)" },
  });
  expect(seen).toEqual([]);
});

test("an address that is written out still reads as written", async () => {
  const email = await track("See https://a.example/?a=1&b=2 today.", "MARKDOWN");
  expect(email.hrefs[0]).toBe("https://mail.example/c?n=1&s=x");
  expect(DomUtils.textContent(email.all("a").slice(0, 1))).toBe("https://a.example/?a=1&b=2");
  expect(email.text).toContain("See https://a.example/?a=1&b=2 today.");
  expect((await track("See https://a.example.", "TEXT")).text).toContain("See https://a.example.");
});

test("MJML written elsewhere is sent unchanged, but for the footer and tracking", async () => {
  const source = `<mjml lang="de" owa="desktop">
    <mj-head>
      <mj-title>Neues</mj-title>
      <mj-preview>Kurz &amp; gut</mj-preview>
      <mj-font name="Own" href="https://fonts.example/own.css" />
      <mj-attributes><mj-all font-family="Own, serif" /><mj-class name="big" font-size="30px" /></mj-attributes>
      <mj-style>@media (max-width:480px){.a>p{color:red!important}}</mj-style>
      <mj-style inline="inline">.b { color: blue }</mj-style>
      <mj-raw><!--[if mso]><style>td{font-family:Arial}</style><![endif]--></mj-raw>
    </mj-head>
    <mj-body background-color="#102030">
      <mj-section background-url="https://a.example/back.png"><mj-column>
        <mj-text mj-class="big" css-class="a"><p class="b">Gr&uuml;&szlig;e&nbsp;ü</p></mj-text>
        <mj-image src="https://a.example/a.png?w=1&amp;h=2" alt="A" />
        <mj-raw><!--[if mso]><v:roundrect href="https://a.example/vml"></v:roundrect><![endif]--></mj-raw>
        <mj-raw><!--[if !mso]><!--><span>Elsewhere</span><!--<![endif]--></mj-raw>
        <mj-button href="https://a.example/shop">Kaufen</mj-button>
      </mj-column></mj-section>
    </mj-body>
  </mjml>`;
  const { html } = await mjml2html(source);
  const [before = "", after = ""] = html
    .replace("https://a.example/shop", "https://mail.example/c?n=1&amp;s=x")
    .split(/(?=<\/body>)/);
  const sent = (await track(source, "MJML")).html ?? "";

  expect(sent.slice(0, before.length)).toBe(before);
  expect(sent.slice(-after.length)).toBe(after);
  expect(sent.slice(before.length, -after.length)).toMatch(
    /^<table.*Unsubscribe.*<\/table><img [^>]*>$/,
  );
});
