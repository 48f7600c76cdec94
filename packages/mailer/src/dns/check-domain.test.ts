import { expect, onTestFinished, test } from "vitest";
import { startDnsStandIn } from "../testing/dns-stand-in.ts";
import { checkDomain } from "./check-domain.ts";
import { createDns } from "./resolver.ts";

const dkim = { selector: "one", publicKey: "K".repeat(392) };
const direct = { kind: "DIRECT", spfTerm: "a:mail.example.com", dkim };

async function startZone(zone = {}) {
  const names = await startDnsStandIn();
  onTestFinished(names.close);
  for (const [name, TXT] of Object.entries(zone)) names.set(name, { TXT });
  const check = (way = direct, domain = "example.com") =>
    checkDomain(createDns([names.address]), domain, way);
  return { names, check };
}

const verdicts = (checks) => checks.map(({ verdict }) => verdict);

test("publishing the records that it gives makes every check pass", async () => {
  const { names, check } = await startZone({ "example.com": ["v=spf1 mx -all", "other"] });
  const before = await check();
  expect(verdicts(before)).toEqual(["WARNING", "PROBLEM", "WARNING"]);
  expect(before[0].record.value).toBe("v=spf1 a:mail.example.com mx -all");
  for (const { record } of before) names.set(record.name, { TXT: [record.value] });
  expect(verdicts(await check())).toEqual(["OK", "OK", "OK"]);
});

test.each([
  [0, { "example.com": ["v=spf1 a:mail.example.com ~all", "v=spf1 mx ~all"] }, /several/],
  [0, { "example.com": ["v=spf1 a:mail.example.com +all"] }, /anyone/],
  [1, { "one._domainkey.example.com": [`v=DKIM1; p=${"K".repeat(200)}`] }, /cut short/],
  [2, { "_dmarc.example.com": ["v=DMARC1; p=maybe"] }, /no valid policy/],
  [2, { "_dmarc.example.com": ["v=DMARC1; p=none", "v=DMARC1; p=reject"] }, /several/],
])("a record that is there but wrong is a problem (%#)", async (index, zone, text) => {
  const { check } = await startZone(zone);
  expect((await check())[index]).toMatchObject({
    verdict: "PROBLEM",
    text: expect.stringMatching(text),
  });
});

test("a subdomain comes under its organisation's DMARC policy", async () => {
  const { check } = await startZone({ "_dmarc.example.co.uk": ["v=DMARC1; p=none; sp=reject"] });
  expect((await check(direct, "news.example.co.uk"))[2].text).toMatch(/"reject"/);
});

test("what cannot be found out is not called missing", async () => {
  const { names, check } = await startZone({ "pm-bounces.example.com": ["v=spf1 mx -all"] });
  names.set("_dmarc.example.com", "SERVFAIL");
  expect(verdicts(await check({ kind: "POSTMARK" }))).toEqual(["OK", "UNCHECKED", "UNCHECKED"]);
});
