import { expect, test } from "vitest";
import { startBroadcasting } from "../testing/start-broadcasting.ts";
import { linkIn, postForm, startDripline } from "../testing/start-dripline.ts";
import { allRoutes } from "./routes.ts";

const NOTHING = "default-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

function expectProtected(response, { embeddable = false } = {}) {
  const headers = Object.fromEntries(response.headers);
  const policy = headers["content-security-policy"];
  expect(headers, response.url).toMatchObject({
    "x-content-type-options": "nosniff",
    "referrer-policy": "no-referrer",
    "permissions-policy": expect.stringContaining("camera=()"),
    "cache-control": expect.stringMatching(/^no-(store|cache)$/),
  });
  expect(policy, response.url).toMatch(/^default-src 'none'; base-uri 'none'; form-action [^,]+$/);
  expect(policy, response.url).not.toMatch(/script-src (?!'sha256-[\w+/=]+'(;|$))/);
  expect(policy.includes("frame-ancestors 'none'"), response.url).toBe(!embeddable);
  expect(headers["x-frame-options"], response.url).toBe(embeddable ? undefined : "DENY");
}

test("every route answers with a strict policy and the protective headers, whoever asks", async () => {
  const { app, url, key } = await startDripline();
  const routes = [...allRoutes(app).routes, { method: "GET", path: "/no/such/page" }];
  const requests = new Set(
    routes.flatMap(({ method, path }) =>
      (method === "ALL" ? ["GET", "POST"] : [method]).map(
        (each) => `${each} ${path.replace(/:\w+|\*/g, "x")}`,
      ),
    ),
  );
  expect(requests.size).toBeGreaterThan(40);

  for (const request of requests) {
    const [method, path] = request.split(" ");
    for (const headers of [{ Accept: "text/html" }, { Authorization: `Bearer ${key}` }]) {
      const response = await fetch(url + path, { method, headers, redirect: "manual" });
      await response.arrayBuffer();
      expectProtected(response, { embeddable: path.startsWith("/subscribe/") });
      expect(response.headers.has("strict-transport-security")).toBe(false);
    }
  }
});

test("forms and the archive can be framed, and pages that change consent cannot", async () => {
  const { url, list, mutate, schedule, drain, postmark } = await startBroadcasting(1);
  await mutate("listUpdate", { id: list.id, input: { hasArchive: true } });
  await schedule({ body: "{{ web_url }} {{ preferences_url }}" });
  await drain();
  const signedUp = await postForm(list.formUrl, { email: "new@example.org" });
  await drain();
  const [news, confirmation] = postmark.accepted;

  expect(signedUp.status).toBe(303);
  expectProtected(signedUp, { embeddable: true });
  const open = [list.formUrl, `${list.formUrl}/thanks`, `${url}/archive/${list.publicKey}`];
  const closed = [linkIn(confirmation, "confirm"), linkIn(news, "unsubscribe")];
  for (const page of [...open, linkIn(news, "web")])
    expectProtected(await fetch(page), { embeddable: true });
  for (const page of [...closed, linkIn(news, "preferences")]) {
    const response = await fetch(page);
    expect(response.status).toBe(200);
    expectProtected(response);
  }
});

test("a failure of ours and an oversized request are protected too", async () => {
  const { url, db, takeErrors } = await startDripline();
  await db.$executeRaw`ALTER TABLE "Image" RENAME TO "Gone"`;
  const failed = await fetch(`${url}/images/x`);
  expect([failed.status, takeErrors().length]).toEqual([500, 1]);
  expectProtected(failed);

  const refused = await postForm(`${url}/confirm/x`, { text: "x".repeat(2 * 1024 * 1024) });
  expect(refused.status).toBe(413);
  expect(refused.headers.get("content-security-policy")).toBe(NOTHING);
});

test("browsers are told to keep to https when the public address has it", async () => {
  const { url } = await startDripline({ env: { PUBLIC_URL: "https://mail.example.com" } });
  const { headers } = await fetch(`${url}/healthz`);
  expect(headers.get("strict-transport-security")).toBe("max-age=31536000");
});

test("GraphiQL is sent compressed, and only once to a browser that has it", async () => {
  const { url } = await startDripline();
  const first = await fetch(`${url}/graphql`, { headers: { Accept: "text/html" } });
  expect(first.headers.get("content-encoding")).toBe("gzip");
  expect(await first.text()).toContain("<title>Dripline API</title>");

  const headers = { Accept: "text/html", "If-None-Match": first.headers.get("etag") };
  const second = await fetch(`${url}/graphql`, { headers });
  expect(second.status).toBe(304);
  expect(second.headers.get("content-security-policy")).toContain("script-src 'sha256-");
});
