import { once } from "node:events";
import { createServer, type IncomingMessage, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { freePort } from "@dripline/db/testing";
import { expect, onTestFinished, test } from "vitest";
import { loadConfig } from "../../platform/config/config.ts";
import { clientIp } from "../../platform/http/client-ip.ts";
import { createApiProxy, isForApi } from "./api-proxy.ts";

const secret = { DRIPLINE_SECRET: "a secret that is long enough" };

async function listen(listener: RequestListener): Promise<string> {
  const server = createServer(listener).listen(0, "127.0.0.1");
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, "listening");
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

function proxyTo(apiUrl: string, settings = {}): Promise<string> {
  return listen(createApiProxy(loadConfig({ ...secret, DRIPLINE_API_URL: apiUrl, ...settings })));
}

test("only the API's own paths are passed on", () => {
  const passed = ["/graphql", "/graphql?query=x", "/auth/status", "/files/a.csv"];
  const kept = ["/", "/graphqlx", "/authors", "/metrics", "/lists/graphql"];
  expect([...passed, ...kept].filter((url) => isForApi({ url } as IncomingMessage))).toEqual(
    passed,
  );
});

test("bodies and cookies go both ways", async () => {
  const admin = await proxyTo(
    await listen((request, response) => {
      response.setHeader("Set-Cookie", [`${request.headers.cookie}`, "b=2"]);
      request.pipe(response);
    }),
  );
  const body = "é".repeat(500_000);
  const headers = { Cookie: "a=1" };
  const response = await fetch(`${admin}/files/upload`, { method: "POST", headers, body });
  expect(response.headers.getSetCookie()).toEqual(["a=1", "b=2"]);
  expect(await response.text()).toBe(body);
});

test("a live stream arrives as it is written, and ends when the reader leaves", async () => {
  let closed = false;
  const admin = await proxyTo(
    await listen((_, response) => response.on("close", () => (closed = true)).write("first")),
  );
  const reader = (await fetch(`${admin}/graphql`)).body!.getReader();
  expect(Buffer.from((await reader.read()).value).toString()).toBe("first");
  await reader.cancel();
  await expect.poll(() => closed).toBe(true);
});

test("the API learns the visitor's address, and the visitor cannot make one up", async () => {
  const api = await listen((request, response) => {
    response.end(clientIp(loadConfig(secret), request));
  });
  const headers = { "X-Forwarded-For": "192.0.2.7" };
  const ask = async (admin: string) => (await fetch(`${admin}/graphql`, { headers })).text();
  expect(await ask(await proxyTo(api, { TRUSTED_PROXIES: "loopback" }))).toBe("192.0.2.7");
  expect(await ask(await proxyTo(api))).toBe("127.0.0.1");
});

test("while the API is down, the answer says so", async () => {
  const admin = await proxyTo(`http://127.0.0.1:${await freePort()}`);
  const response = await fetch(`${admin}/graphql`, { method: "POST", body: "{}" });
  expect(response.status).toBe(502);
  expect(await response.json()).toMatchObject({
    errors: [{ message: expect.stringContaining("cannot reach Dripline's API") }],
  });
});
