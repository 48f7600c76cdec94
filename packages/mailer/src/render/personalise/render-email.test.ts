import fc from "fast-check";
import { DomUtils, parseDocument } from "htmlparser2";
import mjml2html from "mjml";
import { describe, expect, test } from "vitest";
import { compileEmail, renderEmail, type ContentFormat } from "../../index.ts";
import { mjmlColumn, mjmlDocument, SAMPLE_VARIABLES } from "../../testing/sample-data.ts";

async function attempt(body: string, format: ContentFormat, variables = {}, timeZone?: string) {
  const compiled = await compileEmail(
    { subject: "Hi {{ name }}", body, format },
    { listFooter: false },
  );
  if (!compiled.ok) throw new Error(JSON.stringify(compiled.problems));
  return renderEmail(compiled.template, { ...SAMPLE_VARIABLES, ...variables }, { timeZone });
}

async function render(...input: Parameters<typeof attempt>) {
  const result = await attempt(...input);
  if (!result.ok) throw new Error(result.problem.message);
  const html = result.email.html ?? "";
  const all = (name: string) => DomUtils.getElementsByTagName(name, parseDocument(html));
  const texts = (name: string) => all(name).map((element) => DomUtils.textContent(element).trim());
  return { ...result.email, html, all, texts };
}

describe("values", () => {
  test.each([
    ["MARKDOWN", 'A {{ name }} B [link](/ "{{ name }}")'],
    ["HTML", "<p>A {% echo name %} B <a href='/' title='{{ name | escape }}'>link</a></p>"],
    [
      "HTML",
      '{% capture n %}{{ name }}{% endcapture %}<p>A {{ n }} B <a title="{{ n }}">link</a></p>',
    ],
    [
      "MJML",
      mjmlDocument(
        mjmlColumn('<mj-text><p>A {{ name }} B <a title="{{ name }}">link</a></p></mj-text>'),
      ),
    ],
  ] as const)("stay text in %s, whatever they hold", async (format, body) => {
    const pieces = [
      "<b>",
      "</p>",
      "<!--",
      '"',
      "'",
      "&amp;",
      "{{ email }}",
      "{% if",
      "**x**",
      "$&",
      "é",
    ];
    const names = fc.array(fc.constantFrom(...pieces)).map((parts) => parts.join(""));
    await fc.assert(
      fc.asyncProperty(names, async (name) => {
        const email = await render(body, format, { name });
        expect(email.texts("p")).toEqual([`A ${name} B link`]);
        expect(email.all("a")[0]?.attribs.title).toBe(name);
        expect(email.text).toContain(`A ${name} B`);
        expect(email.subject).toBe(`Hi ${name}`.trim());
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  test("cannot add a line to the subject", async () => {
    const { subject } = await render("", "TEXT", { name: "Jo\r\nBcc: x@example.com" });
    expect(subject).toBe("Hi Jo Bcc: x@example.com");
  });

  test("are empty when missing, and plain text has no HTML part", async () => {
    expect(
      await attempt(
        "[{{ fields.a.b }}{{ nope }}{{ list }}{{ name.constructor }}] {{ tags }}",
        "TEXT",
      ),
    ).toEqual({
      ok: true,
      email: { subject: "Hi Jo O'Brien", html: null, text: "[] clay, glaze" },
    });
  });

  test("keep their line breaks through newline_to_br, and nothing else", async () => {
    const email = await render("{{ name | newline_to_br }}", "HTML", { name: "<i>\nb" });
    expect(email.html).toContain("&lt;i&gt;<br>\nb");
    expect(email.text).toBe("<i>\nb");
  });

  test("show times in the reader's zone, and leave a bare day alone", async () => {
    const fields = { at: "2026-03-01T02:30:00Z", day: "2026-03-01" };
    const body = '{{ fields.at | date: "%d %H:%M" }}; {{ fields.day | date }}';
    expect((await render(body, "TEXT", { fields }, "America/New_York")).text).toBe(
      "28 21:30; March 1, 2026",
    );
    expect((await render(body, "TEXT", { fields })).text).toBe("01 02:30; March 1, 2026");
  });
});

describe("Liquid in Markdown", () => {
  test.each([
    ["[x]({{ unsubscribe_url }})", "https://mail.example/u/abc"],
    ['[x]({{ nope | default: "https://a.example/(b) c" }})', "https://a.example/(b) c"],
    [
      "[x](https://{{ list.name | downcase }}.example/?e={{ email | url_encode }}&a=1)",
      "https://pottery.example/?e=jo%2Bnews%40example.com&a=1",
    ],
    ["Leave: {{ unsubscribe_url }}", "https://mail.example/u/abc"],
    ['<a href="/b">{{ unsubscribe_url }}</a>', "/b"],
    ["[x][1]\n\n[1]: {{ unsubscribe_url }}", "https://mail.example/u/abc"],
    ["See https://a.example/{{ first_name }}.", "https://a.example/Jo"],
    ["[x](/{% if fields.score < 3 %}low{% else %}high{% endif %})", "/low"],
  ])("makes a link's target: %s", async (body, href) => {
    const email = await render(body, "MARKDOWN");
    expect(email.all("a").map((link) => link.attribs.href)).toEqual([href]);
    expect(email.text).toContain(href);
  });

  test.each([
    ['{% if fields.score < 3 %}_low_{% endif %} **{{ "a*b*" }}**', "low a*b*"],
    ["One\n{% if false %}\nTwo\n{% endif %}\nThree", "One\nThree"],
    ["One\n{% if true %}\nTwo\n{% endif %}\nThree", "One\nTwo\nThree"],
    ["One\n\n{% if false %}\n# Two\n\nMore\n{% endif %}\n\nThree", "One\n\nThree"],
    [
      "{% for t in tags %}\n1. {{ t }}\n   - in\n{% endfor %}\n\nEnd",
      "- clay\n  - in\n- glaze\n  - in\n\nEnd",
    ],
    [
      "{% case fields.score %}\n{% when 1 %}\n- a\n{% when 2 %}\n- b\n{% endcase %}\n- c",
      "- b\n- c",
    ],
    ["|A|B|\n|-|-|\n{% for t in tags %}\n|{{ t }}|x|\n{% endfor %}", "A | B\nclay | x\nglaze | x"],
    [
      "{% raw %}`{{ name }}` {% if {% endraw %} &#123;&#123; name }}",
      "{{ name }} {% if {{ name }}",
    ],
    ["{% comment %}\n# {{ no }}\n{% endcomment %}\n{% liquid\n assign a = 1\n%}\n{{ a }}", "1"],
    ["<!-- {% assign a = 5 %} -->\n\n{{ a }}", "5"],
    ["[{{ unsubscribe_url }}]({{ unsubscribe_url }})", "https://mail.example/u/abc"],
  ])("reads as written: %j", async (body, text) => {
    expect((await render(body, "MARKDOWN")).text).toBe(text);
  });

  test("repeats list items and table rows, not the list or the table", async () => {
    const loop = (row: string) => `{% for t in tags %}\n${row}\n{% endfor %}`;
    const email = await render(
      `- first\n${loop("- {{ t }}")}\n\n|A|\n|-|\n${loop("|{{ t }}|")}`,
      "MARKDOWN",
    );
    expect(email.all("ul")).toHaveLength(1);
    expect(email.texts("li")).toEqual(["first", "clay", "glaze"]);
    expect(email.texts("table")).toContainEqual(expect.stringMatching(/^A\s+clay\s+glaze$/));
    expect(email.all("p")).toEqual([]);
  });

  test("makes a button only of a link that stands alone", async () => {
    const body = '[**Confirm**]({{ confirm_url }} "button")\n\nOr [this](/b "button").';
    const email = await render(body, "MARKDOWN", { confirm_url: "https://mail.example/c/1" });
    expect(email.all("a").map((link) => link.attribs.class)).toEqual(["button-link", undefined]);
    expect(email.text).toBe("Confirm: https://mail.example/c/1\n\nOr this (/b).");
  });
});

describe("Liquid in HTML and MJML", () => {
  test("chooses styles and attributes", async () => {
    const body =
      '<p style="{% if name %}color:red;{% else %}color:blue;{% endif %}" {% if nope %}id="a"{% endif %}>x</p>';
    expect((await render(body, "HTML")).all("p")[0]?.attribs).toEqual({
      style: "margin:0 0 16px;color:red;",
    });
  });

  test("MJML written elsewhere is sent just as MJML compiles it", async () => {
    const head = `<mj-title>News</mj-title><mj-breakpoint width="400px" />
      <mj-attributes><mj-all padding="0" /><mj-text color="#111"></mj-text><mj-class name="a" /></mj-attributes>
      <mj-html-attributes><mj-selector path=".b"><mj-html-attribute name="id">b</mj-html-attribute></mj-selector></mj-html-attributes>
      <mj-style inline="inline">.b > p { color: red }</mj-style><mj-style>@media print{p{color:blue}}</mj-style>`;
    const sections = `<!-- Top --><mj-raw><!--[if mso]><p>Outlook</p><![endif]--></mj-raw>
      <mj-hero><mj-text css-class="b"><p>One &amp; two<br>three</mj-text></mj-hero>
      <mj-wrapper>${mjmlColumn(`<mj-image src="a.png" alt="Logo" href="/a" /><mj-divider />
        <mj-table><tr><td>1</td><td>2</td></tr></mj-table>
        <mj-social><mj-social-element name="web" href="/b">Web</mj-social-element></mj-social>`)}</mj-wrapper>`;
    const body = mjmlDocument(sections, head);
    const email = await render(body, "MJML");
    expect(email.html).toBe((await mjml2html(body)).html);
    expect(email.text).toMatch(/^One & two\nthree\n\nLogo \(\/a\)\n\n1 \| 2\n[^]*Web \(\/b\)$/);
  });

  test("a whole HTML document keeps its own layout", async () => {
    const body =
      "<!doctype html><html><head><title>T</title></head><body><p>{{ first_name }}</p></body></html>";
    expect(await render(body, "HTML")).toMatchObject({
      html: body.replace("{{ first_name }}", "Jo"),
      text: "Jo",
    });
  });

  test.each(["", '<mj-style inline="inline">a { color: red }</mj-style>'])(
    "works between components and in their attributes (head: %j)",
    async (style) => {
      const sections = `
        {% for t in tags %}${mjmlColumn(`
          {% if fields.score < 3 and t != "clay" %}<mj-text>{{ prefix }} {{ t }}</mj-text>
          {% else %}<mj-button href="{{ nope | default: "/a?b<c" }}" background-color="{{ colour }}">Go</mj-button>{% endif %}`)}
        {% endfor %}
        <mj-raw>{% if fields.score > 3 %}</mj-raw>${mjmlColumn("<mj-text>Never</mj-text>")}<mj-raw>{% endif %}</mj-raw>`;
      const head = `{% assign prefix = "Tag" %}<mj-preview>For {{ first_name }}</mj-preview>${style}`;
      const email = await render(mjmlDocument(sections, head), "MJML", { colour: "#123456" });
      expect(email.text).toBe("Go (/a?b<c)\n\nTag glaze");
      expect(email.html).toContain('bgcolor="#123456"');
      expect(email.html).toContain("For Jo");
      expect(email.html).not.toContain("Never");
      expect(email.all("a")).toHaveLength(1);
    },
  );
});

describe("limits", () => {
  test.each([
    ["{% for i in (1..1000000000) %}x{% endfor %}", /too much memory/],
    [
      "{% assign r = (1..9999) %}{% for a in r %}{% for b in r %}{% endfor %}{% endfor %}",
      /too long to render/,
    ],
    [`{% for i in (1..2000) %}${"x".repeat(1000)}{% endfor %}`, /longer than 1,000,000/],
    [
      '{% assign a = "x" %}{% for i in (1..60) %}{% assign a = a | append: a %}{% endfor %}',
      /too much memory/,
    ],
    [
      '{% assign a = "x" %}{% for i in (1..60) %}{% capture a %}{{ a }}{{ a }}{% endcapture %}{% endfor %}',
      /longer than|memory/,
    ],
    [
      '{% assign a = "xx" %}{% for i in (1..9) %}{% assign a = a | replace: "x", a %}{% endfor %}',
      /too much memory/,
    ],
    ['{{ "now" | date: "%900000000d" }}', /too much memory|Liquid cannot/],
  ])("a runaway template fails alone, at its line (%#)", async (liquid, message) => {
    for (const format of ["TEXT", "MARKDOWN"] as const) {
      expect(await attempt(`Hello\n\n${liquid}`, format)).toEqual({
        ok: false,
        problem: { field: "body", line: 3, message: expect.stringMatching(message) },
      });
    }
    expect((await render("{% for i in (1..3) %}{{ i }}{% endfor %}", "TEXT")).text).toBe("123");
  });

  test("a subject that grows too long is that recipient's problem", async () => {
    expect(await attempt("x", "TEXT", { name: "n".repeat(2000) })).toMatchObject({
      problem: { field: "subject" },
    });
  });
});
