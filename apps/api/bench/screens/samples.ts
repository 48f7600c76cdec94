import type { Database } from "@dripline/db";
import { createSegment } from "../../src/areas/audience/segments/operations.ts";
import type { Services } from "../../src/platform/services.ts";

/** The ids and cursors that an owner would come across by clicking around the seeded workspace. */
export interface Samples {
  /** These three run from the largest to the smallest. */
  lists: string[];
  tags: string[];
  filters: object[];
  segments: string[];
  /** A filter that only a look at every subscriber can answer. */
  unindexedFilter: object;
  sequence: string;
  followUps: string[];
  sentBroadcasts: string[];
  draft: string;
  subscribers: { id: string; email: string }[];
  messages: string[];
  webhook: string;
  groups: string[];
  template: string;
  incomingEmail: string;
  lastPage: Record<"subscribers" | "messages" | "suppressions", string>;
}

const ids = (rows: { id: string }[]): string[] => rows.map(({ id }) => id);
const cursor = (key: string | bigint): string => Buffer.from(String(key)).toString("base64url");
const oldestFirst = { orderBy: { id: "asc" } } as const;

export async function findSamples(services: Services): Promise<Samples> {
  const { db } = services;
  const { id: workspaceId } = await db.workspace.findFirstOrThrow();
  const lists = ids(await db.list.findMany(oldestFirst));
  const tags = ids(await db.tag.findMany(oldestFirst));
  const followUps = await db.followUp.findMany(oldestFirst);
  const sent = ids(await db.broadcast.findMany({ where: { status: "SENT" }, ...oldestFirst }));
  const { filters, unindexedFilter } = await sampleFilters(db, lists, tags, sent);
  const segments = [];
  for (const [index, filter] of filters.entries()) {
    const name = `Segment ${index + 1}`;
    const existing = await db.segment.findFirst({ where: { name } });
    segments.push(existing ?? (await createSegment(services, workspaceId, { name, filter })));
  }

  const count = await db.subscriber.count();
  const serials = [0.01, 0.3, 0.6, 0.95, 0.99].map((share) => Math.ceil(count * share));
  const subscribers = await db.subscriber.findMany({
    where: { workspaceId, serial: { in: serials } },
  });
  const last = { skip: 20, ...oldestFirst };
  return {
    lists,
    tags,
    filters,
    unindexedFilter,
    segments: ids(segments),
    sequence: followUps[0]?.sequenceId ?? "",
    followUps: ids(followUps),
    sentBroadcasts: sent.filter((_id, index) => [0, 7, 12, 15, 22, 23].includes(index)),
    draft: (await db.broadcast.findFirstOrThrow({ where: { status: "DRAFT" } })).id,
    subscribers,
    messages: ids(
      await db.message.findMany({ where: { subscriberId: { in: ids(subscribers) } }, take: 10 }),
    ),
    webhook: (await db.consumer.findFirstOrThrow({ where: { kind: "WEBHOOK" } })).id,
    groups: ids(await db.consumer.findMany({ where: { kind: "GROUP" } })),
    template: (await db.emailTemplate.findFirstOrThrow()).id,
    incomingEmail: (await db.incomingEmail.findFirstOrThrow()).id,
    lastPage: {
      subscribers: cursor((await db.subscriber.findFirstOrThrow(last)).serial),
      messages: cursor((await db.message.findFirstOrThrow(last)).id),
      suppressions: cursor((await db.suppression.findFirstOrThrow(last)).id),
    },
  };
}

async function sampleFilters(
  db: Database,
  lists: string[],
  tags: string[],
  broadcasts: string[],
): Promise<Pick<Samples, "filters" | "unindexedFilter">> {
  const field = async (key: string, operator: string, value: string): Promise<object> => {
    const { id: targetId } = await db.field.findFirstOrThrow({ where: { key } });
    return { subject: "FIELD", operator, targetId, value };
  };
  const has = (subject: string, targetId?: string) => ({ subject, operator: "IS", targetId });
  const all = (...conditions: object[]): object => ({ match: "ALL", conditions });
  return {
    filters: [
      all({ subject: "OPENED", operator: "NOT_WITHIN_DAYS", value: "90" }),
      all(has("LIST", lists[1]), has("TAG", tags[0])),
      all(await field("city", "IS", "Paris"), await field("orders", "GREATER_THAN", "2")),
      all(has("CLICKED", broadcasts.at(-1))),
      { match: "ANY", conditions: [has("TAG", tags[3]), has("LIST", lists[2])] },
      all({ subject: "EMAIL", operator: "CONTAINS", value: "@nowhere.example" }),
    ],
    unindexedFilter: all(await field("city", "IS", "Atlantis")),
  };
}
