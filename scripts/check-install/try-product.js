import assert from "node:assert/strict";
import { waitFor } from "./wait-for.js";

const READER = "reader@example.com";

const LIST = {
  name: "Daily English",
  fromName: "Daily English",
  fromEmail: "lessons@example.com",
  permissionReminder: "You asked for these lessons on example.com.",
  company: "Daily English Ltd",
  address: "1 Example Street",
  city: "Springfield",
  country: "US",
  doubleOptIn: false,
};

/** In MJML with a style to inline, because the packages for that load only when they are needed. */
const WELCOME = {
  subject: "Welcome",
  format: "MJML",
  published: true,
  body: `<mjml>
    <mj-head><mj-style inline="inline">b { color: teal }</mj-style></mj-head>
    <mj-body><mj-section><mj-column>
      <mj-text>Hello, <b>{{ first_name }}</b></mj-text>
    </mj-column></mj-section></mj-body>
  </mjml>`,
};

/** Goes from a new install's set-up link to a welcome email in the Mailbox. */
export async function tryProduct(setupLink) {
  const admin = await createOwner(new URL(setupLink));
  const list = await createList(admin);
  // Next renders the second on demand, and may have rendered the first at build time.
  for (const path of ["/", `/lists/${list.id}`]) await openPage(admin, path);

  const body = new URLSearchParams({ email: READER, name: "Robin" });
  await request(list.formUrl, { method: "POST", body });
  const email = await waitFor("the welcome email", async () => {
    const { mailbox } = await graphql(admin, "{ mailbox { nodes { to subject html } } }");
    return mailbox.nodes.find(({ to }) => to.includes(READER));
  });
  assert.equal(email.subject, WELCOME.subject);
  assert.match(email.html, /<b style="color: teal;?">Robin<\/b>/);
}

async function createOwner({ origin, searchParams }) {
  const headers = { Origin: origin, "Content-Type": "application/json" };
  const body = JSON.stringify({
    token: searchParams.get("token"),
    email: "owner@example.com",
    password: crypto.randomUUID(),
    workspaceName: "Daily English",
  });
  const response = await request(`${origin}/auth/setup`, { method: "POST", headers, body });
  const cookies = response.headers.getSetCookie().map((cookie) => cookie.split(";")[0]);
  return { origin, headers: { ...headers, Cookie: cookies.join("; ") } };
}

async function createList(admin) {
  const { listCreate } = await graphql(
    admin,
    `
      mutation ($input: ListInput!) {
        listCreate(input: $input) {
          list {
            id
            formUrl
            welcomeSequence {
              id
            }
          }
          userErrors {
            message
          }
        }
      }
    `,
    { input: LIST },
  );
  await graphql(
    admin,
    `
      mutation ($id: ID!, $input: FollowUpInput!) {
        followUpCreate(sequenceId: $id, input: $input) {
          userErrors {
            message
          }
        }
      }
    `,
    { id: listCreate.list.welcomeSequence.id, input: WELCOME },
  );
  return listCreate.list;
}

async function openPage({ origin, headers }, path) {
  const html = await (await request(`${origin}${path}`, { headers })).text();
  const assets = new Set(html.match(/\/_next\/static\/[^"\\]+/g));
  assert(assets.size > 0, `The admin's page ${path} names no script or style.`);
  for (const asset of assets) await (await request(`${origin}${asset}`)).arrayBuffer();
}

async function graphql({ origin, headers }, query, variables) {
  const body = JSON.stringify({ query, variables });
  const response = await request(`${origin}/graphql`, { method: "POST", headers, body });
  const { data, errors } = await response.json();
  assert.deepEqual(errors ?? Object.values(data).flatMap((field) => field.userErrors ?? []), []);
  return data;
}

async function request(url, options) {
  const response = await fetch(url, { ...options, signal: AbortSignal.timeout(60_000) });
  if (!response.ok) throw new Error(`${url} answered ${response.status}: ${await response.text()}`);
  return response;
}
