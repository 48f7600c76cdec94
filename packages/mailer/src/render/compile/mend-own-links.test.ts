import fc from "fast-check";
import { DomUtils, parseDocument } from "htmlparser2";
import { expect, test } from "vitest";
import { positionsOfUrl } from "../../addresses/whole-url.ts";
import { compileEmail, offersLink, renderEmail, type ContentFormat } from "../../index.ts";
import {
  mjmlColumn,
  mjmlDocument,
  SAMPLE_VARIABLES,
  UNSUBSCRIBE_URL,
} from "../../testing/sample-data.ts";
import { mendOwnLinks } from "./mend-own-links.ts";

async function render(body: string, format: ContentFormat, options = {}) {
  const compiled = await compileEmail(
    { subject: "Hi", body, format },
    { listFooter: true, ...options },
  );
  if (!compiled.ok) throw new Error(JSON.stringify(compiled.problems));
  const result = renderEmail(compiled.template, SAMPLE_VARIABLES);
  if (!result.ok) throw new Error(result.problem.message);
  const links = DomUtils.getElementsByTagName("a", parseDocument(result.email.html ?? ""));
  return { ...result.email, hrefs: links.map(({ attribs }) => attribs.href) };
}

const BODIES = {
  MARKDOWN: (address: string) => `[Leave](${address})`,
  HTML: (address: string) => `<a href="${address}">Leave</a>`,
  TEXT: (address: string) => `Leave: ${address} today`,
  MJML: (address: string) =>
    mjmlDocument(mjmlColumn(`<mj-button href="${address}">Leave</mj-button>`)),
};
const formats = fc.constantFrom("MARKDOWN", "HTML", "TEXT", "MJML");
const addresses = fc
  .tuple(
    fc.constantFrom("", "http://", "https://", "HTTP://", "//", "/", "https://http://"),
    fc.constantFrom(
      "{{ unsubscribe_url }}",
      "{{unsubscribe_url}}",
      "%7B%7B%20unsubscribe_url%20%7D%7D",
      "{{%20unsubscribe_url%20}}",
      "{{ unsubscribe_url | upcase }}",
      "{{ unsubscribe_url | truncate: 20 }}",
      "{{ unsubscribe_url | append: '/x' }}",
      "{{ unsubscribe_url | append: '?a=1' }}",
    ),
    fc.constantFrom(
      "",
      "&utm_source=mail",
      "&amp;a={{ email }}",
      "?utm=1",
      "/",
      "/a",
      "#x",
      ".",
      "x",
    ),
  )
  .map((pieces) => pieces.join(""));

test("a damaged link works in every format, and both parts hold an exact way to leave", async () => {
  await fc.assert(
    fc.asyncProperty(formats, addresses, async (format, address) => {
      const alone = await render(BODIES[format](address), format, { listFooter: false, brand: {} });
      expect(offersLink(alone, UNSUBSCRIBE_URL)).toBe(true);
      for (const href of alone.hrefs) expect(href?.split(/[?#]/)[0]).toBe(UNSUBSCRIBE_URL);

      const { text, html, hrefs } = await render(BODIES[format](address), format);
      expect(text.split(/[\s()]/).map((word) => word.replace(/\.$/, ""))).toContain(
        UNSUBSCRIBE_URL,
      );
      if (html) expect(hrefs).toContain(UNSUBSCRIBE_URL);
    }),
    { seed: 3, numRuns: 250 },
  );
});

test("a layout's links are mended too", async () => {
  const link = BODIES.HTML("http://{{ unsubscribe_url }}");
  const layout = mjmlDocument(mjmlColumn(`<mj-text>{{ content }}${link}</mj-text>`));
  expect((await render("Hi", "MARKDOWN", { layout })).hrefs).toEqual([UNSUBSCRIBE_URL]);
});

test("words that touch a link are set apart from it", async () => {
  const { text } = await render("Go to{{ unsubscribe_url }}now", "TEXT");
  expect(text).toContain(`Go to ${UNSUBSCRIBE_URL} now`);
});

test.each([
  "{% raw %}http://{{ unsubscribe_url }} %7B%7Bweb_url%7D%7D{% endraw %}",
  '{% assign web_url = "example.com" %}<a href="https://{{ web_url }}/a">Go</a>',
  '<a href="https://example.com/?p={{ preferences_url | url_encode }}&a=1">Go</a>',
  '<a href="https://example.com/?p={{ preferences_url }}&a=1">Go</a>',
  '<a href="https://example.com/?p=see%20{{ web_url }}&a=1">Go</a>',
  '<a href="https://example.com/?p={{ list.name }}{{ web_url }}&a=1">Go</a>',
  '<a href="https://example.com/save/{{ web_url }}">Go</a>',
  '<a href="{{ web_url }}#top">{{ web_url | truncate: 20 }}</a>&nbsp;',
  `<a href="{{ next_lesson_url | default: 'https://example.com' }}">Go</a>`,
  `<a href="https://{{ web_url | remove: 'https://' }}">Go</a>`,
])("what an author may have meant stays as written: %s", (body) => {
  expect(mendOwnLinks(body, "HTML")).toBe(body);
});

test("a transactional email's variables are its caller's, and are not mended", async () => {
  const { text } = await render("{{ unsubscribe_url }}/a", "TEXT", { listFooter: false });
  expect(text).toBe(`${UNSUBSCRIBE_URL}/a`);
});

test("a stored email that mending would make invalid is still sent", async () => {
  const { hrefs } = await render("<a href=%7B%7Bunsubscribe_url%7D%7D>Leave</a>", "HTML");
  expect(hrefs.at(-1)).toBe(UNSUBSCRIBE_URL);
});

test.each(["&a=1", "&amp;a=1", "?", "/", "*", "é"])(
  "a link followed by %s takes neither the footer's place nor Postmark's placeholder",
  (tail) => {
    expect(positionsOfUrl(`<a href="${UNSUBSCRIBE_URL}${tail}">`, UNSUBSCRIBE_URL)).toEqual([]);
  },
);
