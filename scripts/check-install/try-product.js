import assert from "node:assert/strict";
import { graphql, openPage, request, startSession } from "./admin-client.js";
import { waitFor } from "./wait-for.js";

const OWNER = { email: "owner@example.com", password: crypto.randomUUID() };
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
export async function tryProduct({ greeting, adminUrl }) {
  const token = /\/setup\?token=(\S+)/.exec(greeting)?.[1];
  assert(token, "A new installation printed no set-up link.");
  const setup = { ...OWNER, token, workspaceName: "Daily English" };
  const admin = await startSession(adminUrl, "/auth/setup", setup);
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

/** The owner of a restored installation signs in, and finds what `tryProduct` left. */
export async function tryRestored({ adminUrl }) {
  const admin = await startSession(adminUrl, "/auth/sign-in", OWNER);
  const { lists, subscribers } = await graphql(
    admin,
    "{ lists { nodes { name } } subscribers { nodes { email } } }",
  );
  assert.deepEqual(lists.nodes, [{ name: LIST.name }]);
  assert.deepEqual(subscribers.nodes, [{ email: READER }]);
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
