import type { Work } from "../../../../platform/database/work.ts";
import {
  activeSuppressions,
  ensureSubscribers,
  ensureTags,
  tagKey,
  tagSubscribers,
  type Identity,
} from "../../../audience/index.ts";
import { advanceSubscribers, enroll, placeInSequence } from "../../../mailings/index.ts";
import { statusOf, type Person } from "../meaning/person.ts";
import type { Destination, ImportedPerson } from "./imported-person.ts";
import {
  addPending,
  membershipsOf,
  notAfter,
  recordConsent,
  suppressPeople,
} from "./record-consent.ts";
import { withoutRemovedOptOuts } from "./removed-subscribers.ts";
import { updateDetails } from "./update-details.ts";

export type Tally = Record<"created" | "existing" | "skipped" | "keptOut", number>;

/**
 * Imports people who each appear once. Whatever stops mail is written before whatever starts it.
 */
export async function applyPeople(
  work: Work,
  destination: Destination,
  all: Person[],
): Promise<Tally> {
  const { workspaceId, listId, options } = destination;
  const identified = await withoutRemovedOptOuts(work, destination, all);
  const people = identified.map(({ person }) => person);
  const imported = await addSubscribers(
    work,
    destination,
    people,
    identified.map(({ identity }) => identity),
  );
  const withMembership = (status: Person["membership"]): ImportedPerson[] =>
    imported.filter(({ person }) => person.membership === status);
  const before = await membershipsOf(
    work,
    listId,
    imported.filter(({ isNew }) => !isNew),
  );

  await suppressPeople(work, workspaceId, people);
  await recordConsent(work, destination, withMembership("UNSUBSCRIBED"), "UNSUBSCRIBED");
  await addPending(work, destination, withMembership("PENDING"));
  // An address that bounced is on the list, as it would be had it bounced here; but a bounce confirms nobody.
  const bounced = imported.filter(
    ({ id, person }) =>
      person.suppression && (person.membership ?? "ACTIVE") === "ACTIVE" && !before.has(id),
  );
  await recordConsent(work, destination, bounced, "SUBSCRIBED");

  const consenting = imported.filter(({ person }) => statusOf(person) === "ACTIVE");
  const suppressed = await activeSuppressions(
    work.tx,
    workspaceId,
    consenting.map(({ person }) => person.email),
  );
  const starts = ({ person }: ImportedPerson): boolean =>
    Boolean(options.startSequence) && !person.lastFollowUp;
  await recordConsent(
    work,
    destination,
    consenting.filter((each) => !starts(each)),
    "SUBSCRIBED",
  );
  await recordConsent(work, destination, consenting.filter(starts), "SUBSCRIBED", true);

  const after = await membershipsOf(
    work,
    listId,
    consenting.filter(({ isNew }) => !isNew),
  );
  const members = consenting.filter(({ id, isNew }) => isNew || after.get(id) === "ACTIVE");
  const alreadyActive = members.filter((each) => starts(each) && before.get(each.id) === "ACTIVE");
  await joinSequence(work, listId, alreadyActive, members);

  const mailable = new Set(members.filter(({ person }) => !suppressed.has(person.email)));
  const tagsStart = (each: ImportedPerson): boolean => mailable.has(each) && starts(each);
  await addTags(
    work,
    workspaceId,
    imported.filter((each) => !tagsStart(each)),
    false,
  );
  await addTags(work, workspaceId, imported.filter(tagsStart), true);

  const created = imported.filter(({ isNew }) => isNew).length;
  return {
    created,
    existing: imported.length - created,
    skipped: all.length - imported.length,
    keptOut: consenting.length - mailable.size,
  };
}

async function addSubscribers(
  work: Work,
  { workspaceId, options }: Destination,
  people: Person[],
  identities: Identity[],
): Promise<ImportedPerson[]> {
  // A field may have been deleted since the file was read.
  const keys = new Set(
    (await work.tx.field.findMany({ where: { workspaceId } })).map(({ key }) => key),
  );
  for (const { fields = {} } of people) {
    for (const key of Object.keys(fields)) if (!keys.has(key)) delete fields[key];
  }
  const subscribers = await ensureSubscribers(
    work,
    workspaceId,
    people.map(({ email, name, timeZone, fields, subscribedAt }) => {
      return {
        email,
        name,
        timeZone,
        fields,
        createdAt: subscribedAt ? notAfter(work.now, subscribedAt) : undefined,
      };
    }),
    identities,
  );
  const pairs = people.flatMap((person) => {
    const subscriber = subscribers.get(person.email);
    return subscriber ? { subscriber, person } : [];
  });
  await updateDetails(
    work,
    pairs.flatMap(({ subscriber, person }) => (subscriber.isNew ? [] : { subscriber, person })),
    Boolean(options.keepExisting),
  );
  return pairs.map(({ subscriber: { id, isNew }, person }) => ({ id, isNew, person }));
}

/** New members were started by their consent. Anyone who has been in the sequence stays where they are. */
async function joinSequence(
  work: Work,
  listId: string,
  alreadyActive: ImportedPerson[],
  members: ImportedPerson[],
): Promise<void> {
  const placements = members.flatMap(({ id, person: { lastFollowUp: last } }) =>
    last
      ? { subscriberId: id, lastFollowUpId: last.id, previousAt: notAfter(work.now, last.at) }
      : [],
  );
  if (placements.length + alreadyActive.length === 0) return;
  const sequence = await work.tx.sequence.findFirstOrThrow({ where: { listId, trigger: "JOIN" } });
  const ids = alreadyActive.map(({ id }) => id);
  await placeInSequence(work, sequence, placements);
  await enroll(work, sequence, ids);
  await advanceSubscribers(work, ids);
}

async function addTags(
  work: Work,
  workspaceId: string,
  imported: ImportedPerson[],
  startSequences: boolean,
): Promise<void> {
  const tags = await ensureTags(work, workspaceId, [
    ...new Set(imported.flatMap(({ person }) => person.tags ?? [])),
  ]);
  const taggings = imported.flatMap(({ id, person }) =>
    (person.tags ?? []).flatMap((name) => {
      const tag = tags.get(tagKey(name));
      return tag ? { subscriberId: id, tagId: tag.id } : [];
    }),
  );
  await tagSubscribers(work, workspaceId, taggings, { startSequences });
}
