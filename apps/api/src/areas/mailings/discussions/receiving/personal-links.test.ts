import fc from "fast-check";
import { expect, test } from "vitest";
import { readerLink } from "../../../../platform/security/links.ts";
import {
  ADA,
  BEN,
  headerIn,
  startDiscussion,
  withParts,
} from "../../../../testing/start-discussion.ts";
import { linkIn } from "../../../../testing/start-dripline.ts";
import { cleanHtml } from "./clean-html.ts";
import { withoutPersonalLinks } from "./personal-links.ts";

const config = {
  secret: "a secret for tests only",
  previousSecrets: [],
  publicUrl: "https://mail.example.com",
};
const links = fc
  .tuple(
    fc.constantFrom("unsubscribe", "preferences"),
    fc.record(
      { subscriberId: fc.uuid(), listId: fc.uuid(), messageId: fc.uuid() },
      { requiredKeys: ["subscriberId", "listId"] },
    ),
  )
  .map(([page, reader]) => readerLink(config, page, reader));
const tokenOf = (link) => link.split("/").at(-1);

test("no way of quoting or wrapping a link passes on its signature", () => {
  fc.assert(
    fc.property(links, fc.integer({ min: 20, max: 100 }), (link, width) => {
      const wrapped = (mark) => link.replace(new RegExp(`.{${width}}`, "g"), `$&${mark}`);
      const texts = [
        link,
        wrapped("\r\n> > "),
        wrapped("\n"),
        `https://filter.example/?url=${encodeURIComponent(link)}&data=1`,
      ];
      const cleaned = [
        ...texts.map((text) => withoutPersonalLinks(config, `Agreed.\n> See ${text}`)),
        cleanHtml(
          config,
          `Agreed.<a href="${link.replaceAll("/", "&#47;")}">${wrapped("<wbr>")}</a>`,
        ),
        cleanHtml(config, `Agreed.<p>${wrapped("<br>\n&gt; ")}</p>`),
      ];
      for (const each of cleaned) {
        expect(each).toContain("Agreed.");
        expect(each.replace(/<[^>]*>|&gt;|[\s>]/g, "") + each).not.toContain(
          tokenOf(link).slice(-12),
        );
      }
    }),
    { seed: 8 },
  );
});

test.each([
  "Unsubscribe: https://filter.example/s/opaque",
  "Your preferences\n<https://filter.example/s/opaque>",
  "Leave at https://subscriptions.pstmrk.it/demo/opaque",
])("a footer link that another system wrote goes too: %j", (text) => {
  expect(withoutPersonalLinks(config, text)).not.toContain("opaque");
});

test("ordinary links and commit ids stay", () => {
  const text = `See https://example.com/next/page, https://example.com/unsubscribe/help and ${"a1".repeat(20)}.`;
  expect(withoutPersonalLinks(config, text)).toBe(text);
});

test.each([
  ['<p onclick="x()">Hi<script>x()</script><style>p{}</style>', "<p>Hi</p>"],
  [
    '<a href="javascript:x()">Hi</a><a href="/files/export">there</a>',
    "<span>Hi</span><span>there</span>",
  ],
  ['<img src="https://example.com/pixel" alt="<b>Cat">', "<span>[&lt;b&gt;Cat]</span>"],
  ['<img src="cid:a" srcset="https://example.com/a 2x">', '<img src="cid:a" />'],
  [
    '<div style="color:red;display:none;background:url(//example.com)">Hi<!--',
    '<div style="color:red">Hi</div>',
  ],
  ['<form action="//example.com"><input></form><iframe src="//example.com"></iframe>', ""],
  ['<a href="https://filter.example/opaque"><b>Unsubscribe</b></a>', ""],
])("HTML loses whatever could run, load or hide: %s", (html, expected) => {
  expect(cleanHtml(config, html)).toBe(expected);
});

test("a reply that quotes its author's whole copy gives nobody their links", async () => {
  const { post, mailTo, db, held } = await startDiscussion();
  await post({ "Content-Type": "text/html", body: "<p>Shall we?</p>" });
  const [copy] = mailTo(BEN);
  const token = headerIn(copy, "X-Dripline-Token");
  await post({
    From: BEN,
    References: `<${token}@example.com>`,
    ...withParts("alternative", [
      [
        "Content-Type: text/plain",
        `Yes. in+u${token}@example.com\n${copy.TextBody.replace(/^/gm, "> ")}`,
      ],
      ["Content-Type: text/html", `Yes.<blockquote>${copy.HtmlBody}</blockquote>`],
    ]),
  });
  const enclosed = `X-Dripline-Token: ${token}\nContent-Transfer-Encoding: base64\n\n${btoa(copy.TextBody)}`;
  await post({ From: BEN, ...withParts("mixed", [["Content-Type: message/rfc822", enclosed]]) });

  expect(mailTo(ADA)).toMatchObject([{ HtmlBody: expect.stringContaining("Shall we?") }]);
  expect(await held()).toMatchObject([{ holdReason: expect.stringContaining("personal link") }]);
  expect(await db.postAttachment.count()).toBe(0);
  const everything = JSON.stringify([
    mailTo(ADA),
    await db.post.findMany({ omit: { serial: true } }),
  ]);
  for (const secret of [
    token,
    tokenOf(linkIn(copy, "unsubscribe")),
    tokenOf(linkIn(copy, "preferences")),
  ]) {
    expect(everything).not.toContain(secret);
  }
});
