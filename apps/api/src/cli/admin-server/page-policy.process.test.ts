import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createInstall } from "../testing/install.ts";

async function everyPage() {
  const files = await readdir(join(import.meta.dirname, "../../../../admin/src/app"), {
    recursive: true,
  });
  return files
    .filter((file) => file.endsWith("page.tsx"))
    .map((file) => `/${file.replace(/\([\w-]+\)\/|page\.tsx$/g, "").replace(/\[\w+\]/g, "x")}`)
    .map((path) => path.replace(/(.)\/$/, "$1"));
}

test("every page of the admin runs only the scripts that carry its own nonce", async () => {
  const install = await createInstall();
  await install.serve("admin");
  const paths = [...(await everyPage()), "/no/such/page"];
  expect(paths.length).toBeGreaterThan(50);

  const nonces = new Set();
  for (const path of paths) {
    // A visitor's own header must not choose the nonce.
    const headers = { "Content-Security-Policy": "script-src 'nonce-chosen'" };
    const response = await fetch(install.adminUrl + path, { headers });
    expect(response.status, path).toBe(path === "/no/such/page" ? 404 : 200);
    const policy = response.headers.get("content-security-policy");
    expect(policy, path).toMatch(/^default-src 'none';.* frame-ancestors 'none';/);
    const [, nonce] = /script-src 'nonce-([\w+/=]{24})' 'strict-dynamic';/.exec(policy);
    const scripts = (await response.text()).match(/<script[^>]*>/g);
    expect(
      scripts.filter((tag) => !tag.includes(`nonce="${nonce}"`)),
      path,
    ).toEqual([]);
    expect(response.headers.has("strict-transport-security")).toBe(false);
    nonces.add(nonce);
  }
  expect(nonces.size).toBe(paths.length);
});

test("the same build follows its addresses, on pages, files and the answer for a missing API", async () => {
  const install = await createInstall({
    ADMIN_URL: "https://admin.example.com",
    PUBLIC_URL: "https://mail.example.com",
  });
  await install.serve("admin");
  const page = await fetch(`${install.adminUrl}/sign-in`);
  expect(page.headers.get("content-security-policy")).toContain(
    "frame-src https://mail.example.com;",
  );

  const [script] = /\/_next\/static\/[^"]+\.js/.exec(await page.text());
  for (const path of ["/sign-in", script, "/icon.svg", "/auth/status"]) {
    const { headers } = await fetch(install.adminUrl + path);
    expect(Object.fromEntries(headers), path).toMatchObject({
      "content-security-policy": expect.stringContaining("default-src 'none'"),
      "strict-transport-security": "max-age=31536000",
      "cross-origin-opener-policy": "same-origin",
      "x-content-type-options": "nosniff",
      "x-frame-options": "DENY",
      "referrer-policy": "same-origin",
    });
  }
});
