import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** Each dump is NAME.sql, with what the world outside the database knew at the time in NAME.json. */
export const DUMPS = join(import.meta.dirname, "../../app/fixtures/dumps");

export function readDumps() {
  const read = (file) => readFileSync(join(DUMPS, file), "utf8");
  return readdirSync(DUMPS)
    .filter((file) => file.endsWith(".sql"))
    .map((file) => file.slice(0, -".sql".length))
    .map((name) => ({ name, sql: read(`${name}.sql`), known: JSON.parse(read(`${name}.json`)) }));
}

/** Takes what a consumer group has waiting, up to `limit`, and gives the events' ids. */
export async function consume(client, id, limit = 100) {
  const deliveries = await client.mutate(
    "consumerGroupPull",
    { id, limit },
    "receipt event { id }",
  );
  const receipts = deliveries.map(({ receipt }) => receipt);
  if (receipts.length > 0) await client.mutate("consumerGroupAcknowledge", { id, receipts });
  return deliveries.map(({ event }) => event.id);
}

/** By the provider's own record, so with any repeats. */
export function mailSent({ accepted }) {
  return accepted.map((mail) => `${mail.recipient}: ${mail.Subject}`).sort();
}
