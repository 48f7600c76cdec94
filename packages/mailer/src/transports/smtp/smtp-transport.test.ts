import { generateKeyPairSync } from "node:crypto";
import { dkimVerify } from "mailauth";
import { expect, onTestFinished, test } from "vitest";
import { createDns } from "../../dns/resolver.ts";
import { startDnsStandIn } from "../../testing/dns-stand-in.ts";
import { batchTo, outcomesOf } from "../../testing/smtp-batches.ts";
import { startSmtpStandIn } from "../../testing/smtp-stand-in.ts";
import { createSmtpTransport } from "./smtp-transport.ts";

const login = { username: "me", password: "open sesame" };
const never = () => new Promise(() => undefined);

async function startRelay({ standIn = {}, server = {}, options = {} } = {}) {
  const relay = await startSmtpStandIn({ login, ...standIn });
  const names = await startDnsStandIn();
  onTestFinished(() => Promise.all([relay.close(), names.close()]));
  for (const name of ["smtp", "other"]) names.set(`${name}.example.com`, { A: ["127.0.0.1"] });
  const transport = createSmtpTransport(
    { host: "smtp.example.com", port: relay.port, security: "STARTTLS", ...login, ...server },
    {
      dns: createDns([names.address]),
      mayConnect: () => true,
      heloName: "dripline.example.com",
      connectSeconds: 10,
      sendSeconds: 10,
      extraCertificates: relay.authority,
      ...options,
    },
  );
  return { relay, transport, send: (...to) => transport.send(batchTo(to)) };
}

test.each(["STARTTLS", "TLS", "NONE"])("with %s, two calls share one sign-in", async (security) => {
  const { relay, send } = await startRelay({ standIn: { security }, server: { security } });
  const results = [...(await send("a@one.test", "b@two.test")), ...(await send("c@one.test"))];
  expect(outcomesOf(results)).toEqual(["accepted", "accepted", "accepted"]);
  expect(relay).toMatchObject({ connections: 1, signIns: 1 });
  expect(relay.received[2]).toMatchObject({
    to: "c@one.test",
    secure: security !== "NONE",
    heloName: "dripline.example.com",
  });
});

test.each([
  ["offers no STARTTLS", { standIn: { security: "NONE" } }],
  ["has an untrusted certificate", { options: { extraCertificates: null } }],
  ["has another name's certificate", { server: { host: "other.example.com" } }],
  ["does not start with TLS", { server: { security: "TLS" } }],
])("a server that %s gets neither password nor mail", async (_name, setting) => {
  const { relay, send } = await startRelay(setting);
  expect(await send("a@one.test")).toMatchObject([
    { outcome: "held", scope: "ACCOUNT", reason: expect.stringMatching(/No secure connection/) },
  ]);
  expect(relay).toMatchObject({ signIns: 0, received: [] });
});

test("a wrong password holds the batch after one try, and is not repeated", async () => {
  const { relay, send, transport } = await startRelay({ server: { password: "hunter2" } });
  const results = await send("a@one.test", "b@one.test");
  expect(outcomesOf(results)).toEqual(["held", "held"]);
  expect(relay.signIns).toBe(1);
  expect(await transport.test()).toMatch(/535 5.7.8 \[secret\] .*user name and password/);
});

test("a name that leads to a forbidden address is never connected to", async () => {
  const { relay, send } = await startRelay({ options: { mayConnect: (ip) => ip !== "127.0.0.1" } });
  expect((await send("a@one.test"))[0].advice).toMatch(/ALLOW_PRIVATE_HOSTS/);
  expect(relay.connections).toBe(0);
});

test("each reply decides its own email, and a block is no bounce", async () => {
  const replies = {
    gone: "550 5.1.1 No such user",
    busy: "450 4.2.0 Try later",
    shut: "554 5.7.1 Refused by policy",
  };
  const decide = (step, address) => (step === "RCPT" ? replies[address.split("@")[0]] : null);
  const { relay, send } = await startRelay({ standIn: { decide } });
  expect(
    await send("gone@one.test", "busy@one.test", "shut@one.test", "ok@one.test"),
  ).toMatchObject([
    { outcome: "refused", hardBounce: true },
    { outcome: "retry", isolated: true },
    { outcome: "refused", hardBounce: false },
    { outcome: "accepted" },
  ]);
  expect(relay.connections).toBe(1);
  expect(await send("shut@one.test")).toMatchObject([{ outcome: "held", doubtful: true }]);
});

test.each([
  ["drops the connection", () => "DROP"],
  ["falls silent", never],
])("when a server %s after the content, the email is not offered again", async (_name, fault) => {
  const offers = [];
  const decide = (step, to) => (step === "DATA" && offers.push(to) === 2 ? fault() : null);
  const { send } = await startRelay({ standIn: { decide }, options: { sendSeconds: 2 } });
  const results = await send("a@one.test", "b@one.test", "c@one.test");
  expect(outcomesOf(results)).toEqual(["accepted", "unknown", "accepted"]);
  expect(offers).toEqual(["a@one.test", "b@one.test", "c@one.test"]);
});

test.each(["DROP", "421 4.7.0 Enough for one connection"])(
  "a kept connection that ends with %s before the content is replaced",
  async (verdict) => {
    let envelopes = 0;
    const decide = (step) => (step === "MAIL" && ++envelopes === 2 ? verdict : null);
    const { relay, send } = await startRelay({ standIn: { decide } });
    expect(outcomesOf(await send("a@one.test", "b@one.test"))).toEqual(["accepted", "accepted"]);
    expect(relay.received).toHaveLength(2);
  },
);

test("a server that never answers ends the call, and costs the waiting emails no try", async () => {
  const { send } = await startRelay({
    standIn: { decide: (step) => (step === "RCPT" ? never() : null) },
    options: { sendSeconds: 2, timeSliceSeconds: 1.5 },
  });
  expect(outcomesOf(await send("a@one.test", "b@one.test"))).toEqual(["retry", "deferred"]);
});

test("an email over the server's size fails alone", async () => {
  const { transport } = await startRelay({ standIn: { sizeLimit: 2000 } });
  const batch = batchTo(["a@one.test", "b@one.test"]);
  batch.emails[0].text = "word ".repeat(1000);
  expect(await transport.send(batch)).toMatchObject([
    { outcome: "refused", hardBounce: false, reason: expect.stringMatching(/larger/) },
    { outcome: "accepted" },
  ]);
});

test("copies go once the recipient has the email, and bcc stays hidden", async () => {
  const decide = (step, to) => (step === "RCPT" && /^gone/.test(to) ? "550 5.1.1 Unknown" : null);
  const { relay, transport } = await startRelay({ standIn: { decide } });
  const copies = { cc: ["cc@two.test", "gone2@two.test"], bcc: ["hidden@two.test"] };
  expect(await transport.send(batchTo(["gone@one.test", "a@one.test"], copies))).toMatchObject([
    { outcome: "refused" },
    { outcome: "accepted", missedCopies: [{ address: "gone2@two.test", hardBounce: true }] },
  ]);
  expect(relay.received.map(({ to }) => to)).toEqual([
    "a@one.test",
    "cc@two.test",
    "hidden@two.test",
  ]);
  expect(relay.received[2].raw).toContain("Cc: cc@two.test");
  expect(relay.received[2].raw).not.toContain("hidden");
});

test("what arrives has a valid signature over the one-click headers", async () => {
  const { relay, transport } = await startRelay();
  const { privateKey, publicKey } = generateKeyPairSync("rsa", {
    modulusLength: 2048,
    publicKeyEncoding: { type: "spki", format: "der" },
    privateKeyEncoding: { type: "pkcs8", format: "pem" },
  });
  const unsubscribeUrl = `https://example.com/unsubscribe/${"x".repeat(90)}`;
  const batch = batchTo(["a@one.test"], {
    from: { address: "news@example.com", name: 'Zoë "Z", Ltd' },
    subject: "Grüße\r\nBcc: thief@two.test",
    text: ".\n..dots\rand ends  \n\n",
    html: `<p>${"é".repeat(90_000)}</p><img src="cid:logo">`,
    attachments: [
      {
        name: "ü.png",
        contentType: "image/png",
        content: Buffer.from([0, 13, 255]),
        contentId: "logo",
      },
    ],
    list: {
      id: "l.example.com",
      name: "News",
      unsubscribeUrl,
      unsubscribeMailto: "mailto:u@x.test",
    },
    returnPath: "in+token@example.com",
    headers: { "Message-ID": "<own@example.com>", "X-Note": "one\r\nX-Forged: two" },
  });
  const dkimKey = async () => ({ selector: "one", privateKey });
  expect(await transport.send({ ...batch, dkimKey })).toMatchObject([
    { providerId: "<own@example.com>" },
  ]);

  const [{ raw, from }] = relay.received;
  const resolver = async () => [[`v=DKIM1; p=${publicKey.toString("base64")}`]];
  const [signature] = (await dkimVerify(raw, { resolver })).results;
  expect(signature).toMatchObject({ signingDomain: "example.com", status: { result: "pass" } });
  expect(signature.signingHeaders.keys.split(": ")).toEqual(
    expect.arrayContaining(["From", "List-Unsubscribe", "List-Unsubscribe-Post"]),
  );
  expect(from).toBe("in+token@example.com");
  expect(raw).toContain(`List-Unsubscribe: <${unsubscribeUrl}>, <mailto:u@x.test>\r\n`);
  expect(raw).toContain("Content-ID: <logo>");
  expect(raw.match(/^Message-ID:/gim)).toHaveLength(1);
  expect(raw).not.toMatch(/^(Bcc|X-Forged):/m);
});
