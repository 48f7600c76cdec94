import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** A folder for each release, named for its commit. docs/maintainers/upgrade-tests.md says what is in one. */
export const RELEASES = join(import.meta.dirname, "../../../releases");

export function keptReleases() {
  return readdirSync(RELEASES).map((name) => {
    const read = (file) => readFileSync(join(RELEASES, name, file), "utf8");
    return {
      name,
      schema: read("schema.graphql"),
      sql: read("dump.sql"),
      known: JSON.parse(read("dump.json")),
      backupFile: join(RELEASES, name, "backup.zip"),
      sequenceFile: read("sequence.json"),
    };
  });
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
