import fc from "fast-check";
import { expect, test } from "vitest";
import { readerLink, readerOf } from "../../../platform/security/links.ts";
import { signIds } from "../../../platform/security/signatures.ts";
import { isBotRequest } from "./detect-bots.ts";
import { clickOf, clickUrl } from "./tokens.ts";

const config = { secret: "a secret", previousSecrets: [], publicUrl: "https://mail.example.com" };
const clicks = fc.record({
  messageId: fc.uuid(),
  key: fc.integer(),
  url: fc.string({ unit: "grapheme" }).map((path) => `https://example.com/${path}`),
});
const tokenIn = (link) => link.split("/").at(-1);

test("a link gives back exactly what was signed into it, and nothing once any bit is changed", () => {
  fc.assert(
    fc.property(clicks, fc.nat(), (click, bit) => {
      const token = tokenIn(clickUrl(config, click));
      expect(clickOf(config, token)).toEqual(click);
      expect(clickOf({ ...config, secret: "another" }, token)).toBeNull();

      const bytes = Buffer.from(token, "base64url");
      expect(
        clickOf(config, bytes.subarray(0, bit % bytes.length).toString("base64url")),
      ).toBeNull();
      bytes[(bit >> 3) % bytes.length] ^= 1 << (bit % 8);
      expect(clickOf(config, bytes.toString("base64url"))).toBeNull();
    }),
    { seed: 6, numRuns: 500 },
  );
});

test("a tracked link never ends in a dash, and opens with a tail or, from older mail, cut short", () => {
  const endings = fc.constantFrom("", "?", "~", ">", "о", "п", "\uffff");
  const tails = fc.constantFrom("", "&utm_source=mail", ".", ")", ">", " ", "%20");
  fc.assert(
    fc.property(clicks, endings, tails, (start, ending, tail) => {
      const click = { ...start, url: start.url + ending };
      const token = tokenIn(clickUrl(config, click));
      expect(token).not.toMatch(/[-_]$/);
      const old = Buffer.from(token, "base64url").toString("base64url");
      for (const text of [token, old, old.replace(/[-_]{1,2}$/, "")])
        expect(clickOf(config, text + tail)).toEqual(click);
    }),
    { seed: 6, numRuns: 500 },
  );
});

test("unsubscribe links work with and without the email that they came in", () => {
  const [subscriberId, listId, messageId] = fc.sample(fc.uuid(), { seed: 6, numRuns: 3 });
  const old = signIds(config.secret, "unsubscribe", [subscriberId, listId]);
  expect(readerOf(config, "unsubscribe", old)).toEqual({ subscriberId, listId });
  const reader = { subscriberId, listId, messageId };
  expect(
    readerOf(config, "unsubscribe", tokenIn(readerLink(config, "unsubscribe", reader))),
  ).toEqual(reader);
});

test.each([
  [true, "Mozilla/5.0"],
  [true, ""],
  [true, "python-requests/2.32"],
  [true, "Slackbot-LinkExpanding 1.0"],
  [true, "Mozilla/5.0 (X11; Linux x86_64) HeadlessChrome/130.0 Safari/537.36"],
  [
    false,
    "Mozilla/5.0 (Windows NT 5.1; rv:11.0) Gecko Firefox/11.0 (via ggpht.com GoogleImageProxy)",
  ],
  [false, "YahooMailProxy; https://help.yahoo.com/kb/yahoo-mail-proxy-SLN28749.html"],
  [false, "Mozilla/4.0 (compatible; ms-office; MSOffice 16)"],
  [false, "Mozilla/5.0 (Linux; Android 12; CUBOT) Chrome/130.0 Mobile Safari/537.36"],
])("automatic is %s for “%s”", (expected, agent) => {
  expect(isBotRequest(new Request(config.publicUrl, { headers: { "User-Agent": agent } }))).toBe(
    expected,
  );
});
