import assert from "node:assert/strict";

/** Posts to one of the routes that start a session, and gives what later requests need. */
export async function startSession(origin, path, input) {
  const headers = { Origin: origin, "Content-Type": "application/json" };
  const body = JSON.stringify(input);
  const response = await request(`${origin}${path}`, { method: "POST", headers, body });
  const cookies = response.headers.getSetCookie().map((cookie) => cookie.split(";")[0]);
  return { origin, headers: { ...headers, Cookie: cookies.join("; ") } };
}

export async function openPage({ origin, headers }, path) {
  const html = await (await request(`${origin}${path}`, { headers })).text();
  const assets = new Set(html.match(/\/_next\/static\/[^"\\]+/g));
  assert(assets.size > 0, `The admin's page ${path} names no script or style.`);
  for (const asset of assets) await (await request(`${origin}${asset}`)).arrayBuffer();
}

export async function graphql({ origin, headers }, query, variables) {
  const body = JSON.stringify({ query, variables });
  const response = await request(`${origin}/graphql`, { method: "POST", headers, body });
  const { data, errors } = await response.json();
  assert.deepEqual(errors ?? Object.values(data).flatMap((field) => field.userErrors ?? []), []);
  return data;
}

export async function request(url, options) {
  const response = await fetch(url, { ...options, signal: AbortSignal.timeout(60_000) });
  if (!response.ok) throw new Error(`${url} answered ${response.status}: ${await response.text()}`);
  return response;
}
