import { expect, test } from "vitest";
import { compileEmail, findWarnings, type ContentFormat } from "../../index.ts";
import { mjmlColumn, mjmlDocument, SAMPLE_VARIABLES } from "../../testing/sample-data.ts";

async function warnings(body: string, format: ContentFormat, rest = {}, html = "") {
  const content = { subject: "Hi", body, format, ...rest };
  const compiled = await compileEmail(content, { listFooter: true });
  if (!compiled.ok) throw new Error(JSON.stringify(compiled.problems));
  return findWarnings({ content, template: compiled.template, known: SAMPLE_VARIABLES, html });
}

const mjml = (components: string) => mjmlDocument(mjmlColumn(components));

test.each([
  ["TEXT", "\n{{ frist_name }} {{ frist_name }}", "UNKNOWN_VARIABLE", /^frist_name is not/],
  ["MARKDOWN", "\n{% if fields.citty %}x{% endif %}", "UNKNOWN_VARIABLE", /citty is not a custom/],
  ["MARKDOWN", '\n{{ list["title"] }}', "UNKNOWN_VARIABLE", /^list.title/],
  ["MARKDOWN", "\n[Read on]()", "EMPTY_LINK", /“Read on” leads nowhere/],
  ["HTML", '\n<a href="https://">Go</a>', "EMPTY_LINK", /“Go”/],
  ["HTML", '\n<a href="#">Go</a>', "EMPTY_LINK", /“Go”/],
  ["MJML", mjml("\n<mj-button>Go</mj-button>"), "EMPTY_LINK", /button/],
  ["MARKDOWN", "At example.com\n[Go](example.com)", "MALFORMED_LINK", /“example.com” will not/],
  ["MARKDOWN", "\n[Go](/page/{{ email }})", "MALFORMED_LINK", /“\/page\/\{\{ email \}\}”/],
  ["HTML", '\n<a href="https://https://a.example">Go</a>', "MALFORMED_LINK", /https/],
  ["HTML", '\n<a href="htps://a.example?a&amp;b">Go</a>', "MALFORMED_LINK", /\?a&b/],
  ["HTML", '\n<img src="cat.png" alt="A cat">', "MALFORMED_LINK", /will not show/],
  ["MARKDOWN", "\n![](https://a.example/cat.png)", "MISSING_ALT_TEXT", /“cat.png”/],
  ["MJML", mjml('\n<mj-image src="https://a.example/c.png" />'), "MISSING_ALT_TEXT", /c.png/],
] as const)("%s %j is warned of at its line", async (format, body, kind, message) => {
  expect(await warnings(body, format)).toEqual([
    { kind, field: "body", line: 2, message: expect.stringMatching(message) as string },
  ]);
});

test("what is in order gets no warning", async () => {
  const body = `{% assign n = tags.size %}{% for tag in tags %}{{ tag }}{{ forloop.index }}{% endfor %}
    {{ n }} {{ fields.score }} {{ brand.color }} <a name="top"></a> <a href="#top">Up</a>
    <a href="{{ unsubscribe_url }}">Leave</a> <a href="mailto:a@example.com">Write</a>
    <a href="https://{{ fields.score }}/a?b={{ email | url_encode }}">Go</a>
    <a href="https://bücher.example">Go</a>
    <img src="https://a.example/line.png" alt="" role="presentation">`;
  expect(await warnings(body, "HTML")).toEqual([]);
  const social = '<mj-social-element name="github" href="https://a.example" />';
  expect(await warnings(mjml(`<mj-social>${social}</mj-social>`), "MJML")).toEqual([]);
});

test("the subject and the preheader are looked at too", async () => {
  const found = await warnings("Hi", "MARKDOWN", { subject: "{{ a }}", preheader: "{{ b }}" });
  expect(found.map(({ field }) => field)).toEqual(["subject", "preheader"]);
});

test("size is measured in bytes", async () => {
  expect(await warnings("Hi", "MARKDOWN", {}, "a".repeat(50_000))).toEqual([]);
  expect(await warnings("Hi", "MARKDOWN", {}, "é".repeat(50_000))).toMatchObject([
    { kind: "TOO_LARGE", message: expect.stringContaining("98 KB") as string },
  ]);
});
