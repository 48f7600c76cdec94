import fc from "fast-check";
import { expect, test } from "vitest";
import { compileEmail } from "../../render/compile/compile-email.ts";
import { renderEmail } from "../../render/personalise/render-email.ts";
import { encodeRequest } from "./encode-request.ts";
import { toPostmarkMessage } from "./postmark-message.ts";

const UNSUBSCRIBE = "https://example.com/unsubscribe/token";
const FILLER = `<p>Ünïcode "quoted" \\ text, ${"and more of it, ".repeat(20)}</p>`;

function posted(emails, mode = "POSTMARK") {
  const envelope = { batchId: "batch", streamId: "broadcast", mode };
  const request = encodeRequest(emails.map((email) => toPostmarkMessage(email, envelope)));
  const bytes = Buffer.concat([...request.chunks()]);
  expect(bytes.length).toBe(request.bytes);
  return JSON.parse(bytes.toString());
}

const addressed = (content) => ({
  messageId: "id",
  from: { address: "from@example.com" },
  to: { address: "to@example.com" },
  list: { id: "list.example.com", name: "List", unsubscribeUrl: UNSUBSCRIBE },
  ...content,
});

async function render(body, name, options = {}) {
  const content = { subject: "Hi", preheader: "Soon", format: "HTML", body };
  const { template } = await compileEmail(content, { listFooter: true });
  return renderEmail(template, { name, unsubscribe_url: UNSUBSCRIBE }, options);
}

const bodies = fc
  .array(
    fc.constantFrom(
      FILLER,
      "{{ name }}",
      "pm:{{ name }}",
      `{% if name %}${FILLER}{% endif %}`,
      '<a href="{{ unsubscribe_url }}">{{ unsubscribe_url }}</a>',
      `<a href="https://example.com/?a=>${"b".repeat(300)}>{{ name }}">Link</a>`,
    ),
    { maxLength: 6 },
  )
  .map((parts) => parts.join(""));
const names = fc.oneof(
  fc.string({ unit: "binary" }),
  fc.constantFrom("{{{ pm:unsubscribe }}}", "\ud83d", UNSUBSCRIBE),
);

test("an email that is sent in pieces arrives as it would have whole", async () => {
  const tracking = { link: (url) => `https://t.example/${url.length}`, pixelUrl: null };
  await fc.assert(
    fc.asyncProperty(
      bodies,
      names,
      fc.constantFrom("POSTMARK", "CUSTOM"),
      async (body, name, mode) => {
        const { email } = await render(`${FILLER}${body}`, name, { tracking });
        expect(email.htmlPieces.some((piece) => typeof piece !== "string")).toBe(true);
        expect(email.html).not.toMatch(/k[0-9a-f]{16}k|bbbb/);
        const whole = { ...email, htmlPieces: undefined };
        expect(posted([addressed(email)], mode)).toEqual(posted([addressed(whole)], mode));
      },
    ),
    { seed: 1, numRuns: 60 },
  );
});

test("a batch that spans many chunks keeps every message, with or without HTML", async () => {
  const { email } = await render(FILLER.repeat(20), "Ada");
  const emails = Array.from({ length: 200 }, (_, index) =>
    addressed(
      index % 3
        ? { ...email, subject: `${index}` }
        : { subject: `${index}`, html: null, text: "Hi" },
    ),
  );
  expect(
    posted(emails, "CUSTOM").map(({ Subject, HtmlBody = null }) => [Subject, HtmlBody]),
  ).toEqual(emails.map(({ subject, html }) => [subject, html]));
  expect(posted([])).toEqual([]);
});

test("markup that every reader shares still counts towards an email's size limit", async () => {
  const name = "x".repeat(950_000);
  expect((await render("{{ name }}", name)).ok).toBe(true);
  expect((await render(`${FILLER.repeat(200)}{{ name }}`, name)).problem.message).toBe(
    "The finished email is longer than 1,000,000 characters.",
  );
});
