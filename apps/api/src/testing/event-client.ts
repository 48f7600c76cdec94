import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { expect, onTestFinished } from "vitest";

const PUBLIC_FIELDS = "id topic occurredAt workspaceId subscriberId email listId messageId data";

/** Publishes `custom.` events, and waits until no open transaction keeps readers from them. */
export async function publish({ db }, client, ...names) {
  for (const name of names) await client.mutate("eventPublish", { input: { name } });
  await untilReadable(db);
}

export function untilReadable(db) {
  return expect
    .poll(
      () =>
        db.$queryRaw`SELECT "id" FROM "Event" WHERE "transactionId" >= (SELECT event_horizon())`,
    )
    .toEqual([]);
}

export function addEvents(db, workspaceId, topic, count, occurredAt) {
  return db.$executeRaw`
    INSERT INTO "Event" ("workspaceId", "topic", "data", "occurredAt")
    SELECT ${workspaceId}, ${topic}, '{}', ${occurredAt} FROM generate_series(1, ${count}::int)`;
}

/** Every page of the `events` query, and the cursor at its end. */
export async function readAll(client, { topics, after, first = 250 } = {}) {
  const events = [];
  for (let cursor = after; ;) {
    const { events: page } = await client.query(
      `query ($topics: [String!], $after: String, $first: Int) {
        events(topics: $topics, after: $after, first: $first) { nodes { ${PUBLIC_FIELDS} } pageInfo { hasNextPage endCursor } }
      }`,
      { topics, after: cursor, first },
    );
    events.push(...page.nodes);
    cursor = page.pageInfo.endCursor;
    if (!page.pageInfo.hasNextPage)
      return { events, cursor, topics: events.map(({ topic }) => topic) };
  }
}

/** An integrator's server on loopback. Set `answer` to change what it does. */
export async function startEndpoint(answer = (response) => response.end()) {
  const endpoint = {
    answer,
    requests: [],
    topics: () => endpoint.requests.map(({ event }) => event.topic),
  };
  const server = createServer(async (request, response) => {
    const body = await text(request);
    const received = { headers: request.headers, body, event: JSON.parse(body) };
    endpoint.requests.push(received);
    endpoint.answer(response, received.event);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return Object.assign(endpoint, { url: `http://127.0.0.1:${server.address().port}/hook` });
}

export async function consumerState(client, kind, id) {
  const data = await client.query(
    `query ($id: ID!) { ${kind}(id: $id) {
      waitingCount deadCount expiredCount ${kind === "webhook" ? "enabled lastError" : ""}
      deliveries { nodes { id status nextAttemptAt event { topic } attempts { error httpStatus } } }
    } }`,
    { id },
  );
  return { ...data[kind], deliveries: data[kind].deliveries.nodes };
}
