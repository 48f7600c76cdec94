import { generateKeyPairSync } from "node:crypto";
import { parseMail } from "@dripline/mailer";
import { rawMail } from "@dripline/mailer/testing";
import { dkimSign } from "mailauth/lib/dkim/sign.js";
import { expect, test } from "vitest";
import { ADA, BEN, CLEO, startDiscussion, TALK } from "../../../../testing/start-discussion.ts";
import { checkSender } from "./check-sender.ts";

const { privateKey, publicKey } = generateKeyPairSync("rsa", {
  modulusLength: 2048,
  privateKeyEncoding: { type: "pkcs8", format: "pem" },
  publicKeyEncoding: { type: "spki", format: "der" },
});
const KEY = `v=DKIM1; k=rsa; p=${publicKey.toString("base64")}`;
const plain = rawMail({ From: ADA, To: TALK });

async function signed(raw, signingDomain = "example.org", more = {}) {
  const signatureData = [{ signingDomain, selector: "s", privateKey, ...more }];
  return (await dkimSign(raw, { signatureData })).signatures + raw;
}

async function resultOf(text, { dmarc = {}, isRebuilt = false, lookUp, ...settings } = {}) {
  const raw = Buffer.from(text);
  const records = (name) =>
    Promise.resolve(name.startsWith("s._domainkey.") ? [KEY] : (dmarc[name] ?? []));
  const finding = await checkSender(
    lookUp ?? records,
    { checksSignatures: true, receivingServer: "mx.example.com", ...settings },
    { raw, mail: (await parseMail(raw)).mail, isRebuilt },
  );
  return finding.result;
}

test("only a whole, intact signature from the author's own domain passes", async () => {
  expect(await resultOf(await signed(plain))).toBe("PASSED");
  expect(await resultOf((await signed(plain)).replaceAll("\r\n", "\n"))).toBe("PASSED");
  expect(await resultOf(await signed(plain, "mail.example.org"))).toBe("PASSED");
  expect(await resultOf(await signed(plain, "example.net"))).toBe("UNKNOWN");
  expect(await resultOf((await signed(plain)).replace("Hello", "Pay me"))).toBe("FAILED");
  expect(
    await resultOf(`${await signed(plain, "example.org", { maxBodyLength: 7 })}Pay me\r\n`),
  ).toBe("FAILED");
  expect(await resultOf(`From: ${CLEO}\r\n${await signed(plain)}`)).toBe("FAILED");
});

test("leaving the signature out does not help where the domain enforces DMARC", async () => {
  const policy = (record) => ({ dmarc: { "_dmarc.example.org": [`v=DMARC1; ${record}`] } });
  const fromSubdomain = rawMail({ From: "ada@home.example.org" });
  expect(await resultOf(plain, policy("p=reject"))).toBe("FAILED");
  expect(await resultOf(plain, policy("sp=reject; p=none"))).toBe("UNKNOWN");
  expect(await resultOf(fromSubdomain, policy("p=none; sp=quarantine"))).toBe("FAILED");
  expect(await resultOf(plain, { ...policy("p=reject"), isRebuilt: true })).toBe("UNKNOWN");
});

test("a post does not slip through while DNS is down", async () => {
  const lookUp = () => Promise.reject(new Error("timeout"));
  expect(await resultOf(plain, { lookUp })).toBe("FAILED");
  expect(await resultOf(await signed(plain), { lookUp })).toBe("FAILED");
});

test.each([
  [["mx.example.com; spf=fail; dmarc=pass (p=NONE) header.from=example.org"], "PASSED"],
  [["mx.example.com; dmarc=pass header.from=example.net"], "UNKNOWN"],
  [["mx.example.net; dmarc=pass header.from=example.org"], "UNKNOWN"],
  [["mx.example.com; none", "mx.example.com; dmarc=pass header.from=example.org"], "UNKNOWN"],
  [
    ['mx.example.com; spf=none smtp.mailfrom="; dmarc=pass header.from=example.org "@example.net'],
    "UNKNOWN",
  ],
  [["mx.example.com; spf=none (a (b); dmarc=pass header.from=example.org )"], "UNKNOWN"],
  [["mx.example.net; dmarc=fail header.from=example.org"], "FAILED"],
  [["mx.example.com; spf=fail"], "FAILED"],
])("Authentication-Results of %j counts as %s", async (headers, expected) => {
  const text = headers.map((header) => `Authentication-Results: ${header}\r\n`).join("") + plain;
  expect(await resultOf(text, { checksSignatures: false })).toBe(expected);
});

test("a new discussion holds a post that forges a member at a domain that enforces DMARC", async () => {
  const { post, dns, held, recipients } = await startDiscussion();
  dns.set("_dmarc.example.org", { TXT: ["v=DMARC1; p=reject"] });
  await post();
  expect(recipients()).toEqual([]);
  expect(await held()).toMatchObject([{ senderCheck: "FAILED" }]);
});

test("a forged post waits, a signed one goes, and DNS is asked only about members, once switched on", async () => {
  const { deliver, post, configure, dns, held, recipients } = await startDiscussion({
    checksSignatures: false,
    holdsUnverified: true,
  });
  dns.set("s._domainkey.example.org", { TXT: [KEY] });
  await deliver(await signed(rawMail({ From: ADA, To: TALK, Subject: "Unchecked" })));
  await configure({ checksSignatures: true });
  await post({ From: "stranger@example.org" });
  expect(dns.asked).toEqual([]);

  await deliver(await signed(plain));
  await deliver((await signed(plain)).replace("Hello", "Pay me"));
  expect(recipients()).toEqual([BEN, CLEO]);
  expect(await held()).toMatchObject([
    { senderCheck: "FAILED", holdReason: "Its signature from example.org does not verify." },
    { holdReason: "Its sender is not a member of the list." },
    { senderCheck: "UNKNOWN", subject: "Unchecked" },
  ]);
});
