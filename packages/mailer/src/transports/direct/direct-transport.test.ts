import { expect, onTestFinished, test } from "vitest";
import { createDns } from "../../dns/resolver.ts";
import { startDnsStandIn } from "../../testing/dns-stand-in.ts";
import { batchTo, outcomesOf } from "../../testing/smtp-batches.ts";
import { startSmtpStandIn } from "../../testing/smtp-stand-in.ts";
import { createDirectTransport } from "./direct-transport.ts";

const never = () => new Promise(() => undefined);
const recipients = (server) => server.received.map(({ to }) => to).sort();

/** one.test has two mail servers, and two.test has one that cannot encrypt. */
async function startNetwork(options = {}) {
  const names = await startDnsStandIn();
  const [first, second] = [await startSmtpStandIn(), await startSmtpStandIn()];
  const other = await startSmtpStandIn({ security: "NONE" });
  onTestFinished(() => Promise.all([names, first, second, other].map((each) => each.close())));
  const hosts = { "a.mx.test": first, "b.mx.test": second, "c.mx.test": other, "bare.test": other };
  for (const host of Object.keys(hosts)) names.set(host, { A: ["127.0.0.1"] });
  names.set("one.test", { MX: ["a.mx.test", "b.mx.test"] });
  names.set("two.test", { MX: ["c.mx.test"] });

  const transport = createDirectTransport({
    dns: createDns([names.address]),
    mayConnect: () => true,
    portOf: (host) => hosts[host].port,
    heloName: "dripline.example.com",
    connectSeconds: 10,
    sendSeconds: 10,
    ...options,
  });
  return { names, first, second, other, transport, send: (...to) => transport.send(batchTo(to)) };
}

test("each domain gets one connection to its best server, encrypted where it can be", async () => {
  const { first, second, other, send } = await startNetwork();
  await Promise.all([send("a@one.test", "b@two.test", "c@one.test"), send("d@one.test")]);
  expect(recipients(first)).toEqual(["a@one.test", "c@one.test", "d@one.test"]);
  expect([first, second, other].map((each) => each.connections)).toEqual([1, 0, 1]);
  expect(first.received[0]).toMatchObject({ secure: true, heloName: "dripline.example.com" });
  expect(other.received).toMatchObject([{ to: "b@two.test", secure: false }]);
});

test("a domain does not wait for another", async () => {
  const { first, other, send } = await startNetwork();
  const otherHasMail = new Promise((resolve) => {
    other.decide = (step) => void (step === "DATA" && resolve(null));
  });
  first.decide = () => otherHasMail;
  expect(outcomesOf(await send("a@one.test", "b@two.test"))).toEqual(["accepted", "accepted"]);
});

test.each(["DROP", "421 4.3.2 Shutting down"])(
  "when a server ends with %s in mid-batch, the next takes the rest",
  async (verdict) => {
    const { first, second, send } = await startNetwork();
    first.decide = () => (first.received.length > 0 ? verdict : null);
    const all = ["a@one.test", "b@one.test", "c@one.test"];
    expect(outcomesOf(await send(...all))).toEqual(["accepted", "accepted", "accepted"]);
    expect([first.received.length, second.received.length]).toEqual([1, 2]);
    expect([...recipients(first), ...recipients(second)].sort()).toEqual(all);
  },
);

test("a server that never greets is passed over", async () => {
  const { first, second, send } = await startNetwork({ connectSeconds: 2 });
  first.decide = never;
  await send("a@one.test");
  expect(recipients(second)).toEqual(["a@one.test"]);
});

test("a server whose TLS is broken gets its mail in the clear", async () => {
  const old = await startSmtpStandIn({ brokenTls: true });
  onTestFinished(old.close);
  await (await startNetwork({ portOf: () => old.port })).send("a@two.test");
  expect(old).toMatchObject({ connections: 2, received: [{ secure: false }] });
});

test("an email whose answer was lost is not offered to the next server", async () => {
  const { first, second, send } = await startNetwork();
  first.decide = (step) => (step === "DATA" ? "DROP" : null);
  expect(await send("a@one.test")).toMatchObject([{ outcome: "unknown", isolated: true }]);
  expect([first.received.length, second.connections]).toEqual([1, 0]);
});

test("a domain with no MX is its own server, and a null MX or no domain bounces", async () => {
  const { names, send } = await startNetwork();
  names.set("null.test", { MX: ["."], A: ["127.0.0.1"] });
  names.set("broken.test", "SERVFAIL");
  const others = ["a@null.test", "a@missing.test", "a@broken.test"];
  expect(await send("a@bare.test", ...others)).toMatchObject([
    { outcome: "accepted" },
    { outcome: "refused", hardBounce: true, reason: expect.stringMatching(/takes no mail/) },
    { outcome: "refused", hardBounce: true },
    { outcome: "retry", isolated: true },
  ]);
});

test("an MX at a forbidden address is never connected to, and bounces nobody", async () => {
  const { first, second, send } = await startNetwork({ mayConnect: () => false });
  expect(await send("a@one.test")).toMatchObject([{ outcome: "refused", hardBounce: false }]);
  expect(first.connections + second.connections).toBe(0);
});

test("one domain's block fails its own mail, and a block by all holds it", async () => {
  const { first, other, send } = await startNetwork();
  first.decide = (step) => (step === "DATA" ? "550 5.7.26 Not authenticated" : null);
  expect(await send("a@one.test")).toMatchObject([{ outcome: "refused", hardBounce: false }]);
  other.decide = first.decide;
  expect(outcomesOf(await send("a@one.test", "b@two.test"))).toEqual(["held", "held"]);
});

test("a slow domain sits out the following calls", async () => {
  const { first, send } = await startNetwork({ sendSeconds: 3, timeSliceSeconds: 2 });
  first.decide = (step) => (step === "DATA" ? never() : null);
  const results = outcomesOf(await send("a@one.test", "b@one.test", "c@two.test"));
  expect(results.sort()).toEqual(["accepted", "deferred", "unknown"]);
  expect(outcomesOf(await send("d@one.test", "e@two.test"))).toEqual(["deferred", "accepted"]);
  expect(first.connections).toBe(1);
});

test("a dead domain is not dialled again for each email", async () => {
  const { other, send, transport } = await startNetwork();
  other.decide = () => "DROP";
  expect(outcomesOf(await send("a@two.test", "b@two.test"))).toEqual(["retry", "retry"]);
  expect(other.connections).toBe(1);
  expect(await transport.test("two.test")).toMatch(/port 25/);
  expect(await transport.test("one.test")).toBeNull();
});

test("copies go to their own domains", async () => {
  const { other, transport } = await startNetwork();
  await transport.send(batchTo(["a@one.test"], { cc: ["b@two.test"], bcc: ["c@two.test"] }));
  expect(recipients(other)).toEqual(["b@two.test", "c@two.test"]);
});
