import type { Api } from "./api.ts";

export interface SeededList {
  id: string;
  sequenceId: string;
  /** Its page in the admin, which its tabs are below. */
  path: string;
  timelinePath: string;
}

export async function seedList(api: Api, name: string, input: object = {}): Promise<SeededList> {
  const { listCreate } = await api<{
    listCreate: { list: { id: string; welcomeSequence: { id: string } } };
  }>(
    `mutation ($input: ListInput!) {
      listCreate(input: $input) { list { id welcomeSequence { id } } userErrors { field message } }
    }`,
    {
      input: {
        name,
        fromName: "Daily English",
        fromEmail: "lessons@example.com",
        permissionReminder: "You asked for these lessons on example.com.",
        company: "Daily English Ltd",
        address: "1 Example Street",
        city: "Springfield",
        country: "US",
        ...input,
      },
    },
  );
  const { id, welcomeSequence } = listCreate.list;
  const path = `/lists/${id}`;
  return {
    id,
    sequenceId: welcomeSequence.id,
    path,
    timelinePath: `${path}/sequences/${welcomeSequence.id}`,
  };
}

/** Published, unless `input` says otherwise. */
export async function seedFollowUp(
  api: Api,
  list: SeededList,
  subject: string,
  input: object = {},
): Promise<void> {
  await api(
    `mutation ($sequenceId: ID!, $input: FollowUpInput!) {
      followUpCreate(sequenceId: $sequenceId, input: $input) { userErrors { field message } }
    }`,
    {
      sequenceId: list.sequenceId,
      input: { subject, body: "Hello.", format: "MARKDOWN", published: true, ...input },
    },
  );
}

export async function seedSubscriber(
  api: Api,
  list: SeededList,
  email: string,
  name?: string,
): Promise<void> {
  await api(
    `mutation ($listId: ID!, $input: SubscriberInput!) {
      subscriberAdd(listId: $listId, input: $input) { userErrors { field message } }
    }`,
    { listId: list.id, input: { email, name } },
  );
}

/** A list whose welcome email falls due at once for each of `readers`. */
export async function seedWelcome(api: Api, name: string, readers: string[]): Promise<SeededList> {
  const list = await seedList(api, name);
  await seedFollowUp(api, list, `Welcome to ${name}`);
  for (const email of readers) await seedSubscriber(api, list, email);
  return list;
}
