import { getNamedType } from "graphql";
import { schema } from "../app/schema.ts";

export const LIST_DETAILS = {
  name: "Daily English",
  fromEmail: "lessons@example.com",
  fromName: "Daily English",
  permissionReminder: "You asked for these lessons on example.com.",
  company: "Daily English Ltd",
  address: "1 Example Street",
  city: "Springfield",
  country: "US",
};

export const WEEKDAYS = ["MONDAY", "TUESDAY", "WEDNESDAY", "THURSDAY", "FRIDAY"];

export function graphqlClient(url, headers = {}) {
  /** The whole response, errors and all. */
  async function request(query, variables = {}, operationName = undefined) {
    const response = await fetch(`${url}/graphql`, {
      method: "POST",
      headers: { "Content-Type": "application/json", ...headers },
      body: JSON.stringify({ query, variables, operationName }),
    });
    return response.json();
  }

  /** Opens a subscription. `results` fills as they come, and `ended` resolves when the stream does. */
  async function subscribe(query, variables = {}) {
    const response = await fetch(`${url}/graphql`, {
      method: "POST",
      headers: { "Content-Type": "application/json", Accept: "text/event-stream", ...headers },
      body: JSON.stringify({ query, variables }),
    });
    const results = [];
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    async function read() {
      for (let rest = "", chunk; !(chunk = await reader.read()).done;) {
        const lines = (rest + chunk.value).split("\n");
        rest = lines.pop();
        for (const line of lines)
          if (line.startsWith("data: ")) results.push(JSON.parse(line.slice(6)));
      }
    }
    return { response, results, ended: read(), leave: () => reader.cancel() };
  }

  async function query(text, variables = {}, operationName = undefined) {
    const { data, errors } = await request(text, variables, operationName);
    if (errors) throw new Error(JSON.stringify(errors));
    return data;
  }

  /** Calls a mutation by name, and gives its payload. `selection` is of the payload's entity. */
  async function attempt(name, args = {}, selection = "id") {
    const field = schema.getMutationType().getFields()[name];
    const used = field.args.filter((arg) => arg.name in args);
    const list = (each) => (used.length > 0 ? `(${used.map(each).join(", ")})` : "");
    const results = Object.values(getNamedType(field.type).getFields())
      .filter((each) => each.name !== "userErrors")
      .map((each) =>
        "getFields" in getNamedType(each.type) ? `${each.name} { ${selection} }` : each.name,
      );
    const data = await query(
      `mutation ${list((arg) => `$${arg.name}: ${arg.type}`)} {
        ${name}${list((arg) => `${arg.name}: $${arg.name}`)} { ${results.join(" ")} userErrors { code field message } }
      }`,
      args,
    );
    return data[name];
  }

  /** The same for a call that must succeed. Gives the entity, or all of a payload with several parts. */
  async function mutate(name, args = {}, selection = "id") {
    const { userErrors, ...results } = await attempt(name, args, selection);
    if (userErrors.length > 0) throw new Error(`${name}: ${JSON.stringify(userErrors)}`);
    return Object.keys(results).length === 1 ? Object.values(results)[0] : results;
  }

  return { request, subscribe, query, attempt, mutate };
}

/** The API as an integrator with a key uses it, with shorthands for the usual set-up. */
export function workspaceClient(url, key) {
  const client = graphqlClient(url, { Authorization: `Bearer ${key}` });

  async function addFollowUp(sequenceId, input, catchUp = undefined) {
    const full = { body: "Hello {{ first_name }}", published: true, ...input };
    return (await client.mutate("followUpCreate", { sequenceId, input: full, catchUp })).id;
  }

  return {
    ...client,
    addFollowUp,
    /** The route's answer, and its status. */
    async uploadImage(body, name = "picture.png") {
      const response = await fetch(`${url}/files/images?${new URLSearchParams({ name })}`, {
        method: "POST",
        headers: { Authorization: `Bearer ${key}` },
        duplex: "half",
        body,
      });
      return { status: response.status, ...(await response.json()) };
    },
    /** A follow-up may be just its subject: the first goes at once, and the others a day apart. */
    async createList(input = {}, followUps = []) {
      const { welcomeSequence, ...list } = await client.mutate(
        "listCreate",
        { input: { ...LIST_DETAILS, ...input } },
        "id publicKey formUrl welcomeSequence { id }",
      );
      const followUpIds = [];
      for (const each of followUps) {
        followUpIds.push(
          await addFollowUp(
            welcomeSequence.id,
            typeof each === "string" ? { subject: each } : each,
          ),
        );
      }
      return { ...list, sequenceId: welcomeSequence.id, followUpIds };
    },
    async addSubscriber(list, email, details = {}) {
      return (
        await client.mutate("subscriberAdd", { listId: list.id, input: { email, ...details } })
      ).id;
    },
  };
}
