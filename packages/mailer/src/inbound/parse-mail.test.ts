import fc from "fast-check";
import { expect, test } from "vitest";
import { rawBounce, rawMail } from "../testing/sample-mail.ts";
import { classifyMail } from "./classify-mail.ts";
import { MAIL_LIMITS, parseMail } from "./parse-mail.ts";
import { parsePostmarkInbound } from "./postmark-inbound.ts";
import { unsubscribeRequest } from "./unsubscribe-request.ts";

async function read(raw: string | Buffer) {
  const parsed = await parseMail(typeof raw === "string" ? Buffer.from(raw, "latin1") : raw);
  if (!parsed.ok) throw new Error(parsed.reason);
  return parsed.mail;
}

test.each([
  ["iso-8859-1", "Ren\xe9e", "Renée"],
  ["windows-1251", "\xcf\xf0\xe8\xe2\xe5\xf2", "Привет"],
  ["koi8-r", "\xf0\xd2\xc9\xd7\xc5\xd4", "Привет"],
  ["shift_jis", "\x94\x4c", "猫"],
  ["iso-2022-jp", "\x1b$BG-\x1b(B", "猫"],
  ["gb2312", "\xc4\xe3\xba\xc3", "你好"],
  ["ks_c_5601-1987", "\xbe\xc8\xb3\xe7", "안녕"],
  ["utf-7", "Ren+AOk-e", "Renée"],
  ["ibm850", "Ren\x82e", "Renée"],
  ["iso-2022-kr", "\x1b$)C\x0e>H3g\x0f", "안녕"],
  ["no-such-charset", "Ren\xe9e", "Renée"],
  [undefined, "Ren\xe9e", "Renée"],
  [undefined, "Ren\xc3\xa9e", "Renée"],
])("text in %s is read", async (charset, bytes, text) => {
  const type = charset && `text/plain; charset=${charset}`;
  expect((await read(rawMail({ "Content-Type": type }, bytes))).text.trim()).toBe(text);
});

test("headers are decoded, and addresses get their one spelling", async () => {
  const headers = {
    From: "=?iso-8859-1?Q?Ren=E9e?= <Renee@Example.ORG>",
    Subject: "=?utf-8?B?T25lDQp0d28A?=",
    References: "<a@b> (note)\n <c@d>",
    "Delivered-To": "In+Tag@example.com",
  };
  expect(await read(`From someone Mon Jan  4 09:00:00 2027\n${rawMail(headers)}`)).toMatchObject({
    from: { address: "renee@example.org", name: "Renée" },
    subject: "One two",
    references: ["a@b", "c@d"],
    deliveredTo: ["in+tag@example.com"],
  });
});

test.each([
  ["a boundary that never appears", "multipart/mixed; boundary=x", "Still here"],
  ["no boundary", "multipart/mixed", "Still here"],
  ["no last boundary", "multipart/mixed; boundary=x", "--x\n\nStill here"],
  ["HTML alone", "text/html", "<style>p{}</style><p>Still <b>here"],
])("the words of a mail with %s are found", async (_name, type, body) => {
  expect((await read(rawMail({ "Content-Type": type }, body))).text.trim()).toBe("Still here");
});

const multipart = (body: string) =>
  rawMail({ "Content-Type": "multipart/mixed; boundary=b0." }, body);
const nested = Array.from(
  { length: 30 },
  (_, depth) => `--b${depth}.\nContent-Type: multipart/mixed; boundary=b${depth + 1}.\n\n`,
);

test.each([
  [/nested more than 20/, multipart(nested.join(""))],
  [/more than 500 parts/, multipart("--b0.\n\nx\n".repeat(501))],
  [/headers are larger/, rawMail({ Long: "x".repeat(MAIL_LIMITS.headerBytes) })],
  [/larger than 25 MB/, rawMail({}, "x".repeat(MAIL_LIMITS.bytes))],
  [/not an email/, ""],
  [/not an email/, "\x89PNG\0\0"],
])("a mail is set aside with the reason %s", async (reason, raw) => {
  expect(await parseMail(Buffer.from(raw))).toEqual({
    ok: false,
    reason: expect.stringMatching(reason),
  });
});

test("however a mail is damaged, it is judged or set aside, and its text can be stored", async () => {
  const whole = Buffer.from(rawBounce({ recipient: "ada@example.org" }));
  const damage = fc.tuple(fc.nat(whole.length), fc.nat(40), fc.uint8Array());
  await fc.assert(
    fc.asyncProperty(fc.array(damage, { maxLength: 6 }), async (cuts) => {
      const raw = cuts.reduce(
        (bytes, [at, length, put]) =>
          Buffer.concat([bytes.subarray(0, at), put, bytes.subarray(at + length)]),
        whole,
      );
      const parsed = await parseMail(raw);
      if (!parsed.ok) return void expect(parsed.reason).toMatch(/\.$/);
      const judged = [parsed.mail, classifyMail(parsed.mail), unsubscribeRequest(parsed.mail)];
      expect(
        JSON.stringify(judged, (key, value: unknown) => (key === "content" ? 0 : value)),
      ).not.toContain("\\u0000");
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("without the raw mail, Postmark's fields make the same mail, and cannot add headers", async () => {
  const inbound = parsePostmarkInbound({
    FromFull: { Email: "renee@example.org", Name: 'Renée "R"' },
    ToFull: [{ Email: "in@example.com", Name: "" }],
    Subject: "Ça va ?",
    TextBody: "Très bien\n--=_mixed",
    Headers: [
      { Name: "In-Reply-To", Value: "<a@b>\r\nAuto-Submitted: yes" },
      { Name: "Content-Type", Value: "image/png" },
    ],
    Attachments: [{ Name: 'é".txt', ContentType: "text/plain", Content: btoa("file") }],
  });
  const mail = await read(inbound!.raw);
  expect(mail).toMatchObject({
    from: { address: "renee@example.org", name: 'Renée "R"' },
    subject: "Ça va ?",
    text: "Très bien\n--=_mixed",
    inReplyTo: "a@b",
    attachments: [{ name: 'é".txt', content: Buffer.from("file") }],
  });
  expect(classifyMail(mail).kind).toBe("MAIL");
  expect(parsePostmarkInbound({ RecordType: "Bounce", From: "in@example.com" })).toBeNull();
});
