import type { Samples } from "./samples.ts";
import { countAlone, each, screen, type Screen } from "./screen.ts";

export function audienceScreens(samples: Samples): Screen[] {
  const { lists, tags, segments, subscribers, lastPage } = samples;
  const [listId] = lists;
  const people = subscribers.map(({ id }) => ({ id }));
  const searches = {
    common: ["gmail", "smith", "mary", "son", ".com"],
    rare: ["olga okafor", "kerlinmor", "gmial", ...subscribers.map(({ email }) => email)],
    absent: ["xylophone", "nobody@gmail.com", "mary smithy"],
    short: ["a", "jo", "q", "zx", "7"],
    "accented and other scripts": ["müller", "José", "ø", "Смирнова", "田中", "Ярослав", "ñ"],
  };
  const stored = [
    ...each("listId", lists),
    ...each("status", ["ACTIVE", "PENDING", "UNSUBSCRIBED"], { listId }),
  ];
  const combined = [
    ...each("tagId", tags, { listId }),
    { listId: lists[3], search: "gmail" },
    { listId, status: "PENDING", search: "smith" },
    { deleted: true },
  ];
  const table = (name: string, selections: object[], rest?: object): Screen =>
    screen(name, "Subscribers", each("selection", selections, rest));
  const count = (name: string, selections: object[]): Screen =>
    countAlone(name, "SelectionCount", each("selection", selections));

  return [
    table("Subscribers: first page", [{}]),
    table("Subscribers: last page", [{}, { listId }], { after: lastPage.subscribers }),
    table("Subscribers: by list and status", stored),
    table("Subscribers: by tag", each("tagId", tags)),
    table("Subscribers: several filters", combined),
    table("Subscribers: by segment", each("segmentId", segments)),
    ...Object.entries(searches).map(([kind, texts]) =>
      table(`Subscribers: search, ${kind}`, each("search", texts)),
    ),
    screen(
      "Subscribers: count of a list or tag",
      "SelectionCount",
      each("selection", [{}, ...stored, { tagId: tags[0] }]),
    ),
    count(
      "Exact count of a search",
      each(
        "search",
        Object.values(searches).flatMap((texts) => texts.slice(0, 2)),
      ),
    ),
    count("Exact count of several filters", combined),
    count("Exact count of a segment", each("segmentId", segments)),
    screen("Segments", "Segments"),
    screen("Segment", "Segment", each("id", segments)),
    screen("Segment editor: who matches", "Matches", each("filter", samples.filters)),
    screen("Segment editor: a field value that nobody has", "Matches", [
      { filter: samples.unindexedFilter },
    ]),
    screen("Profile", "Profile", people),
    screen("Profile: lists and consent", "Memberships", people),
    screen("Profile: sequences", "SubscriberSequences", people),
    screen("Profile: timeline", "SubscriberTimeline", people),
    screen("Tags", "Tags", each("search", [null, "cus"])),
    screen("Duplicates", "Duplicates"),
    screen("Suppressions", "Suppressions", [
      {},
      { after: lastPage.suppressions },
      ...each("reason", ["COMPLAINT", "MANUAL"]),
      ...each("search", ["gmail", "xylophone"]),
    ]),
  ];
}
