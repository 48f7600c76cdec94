import type { FollowUp, Sequence, Subscriber, Transaction } from "@dripline/db";
import type { Config } from "../../../../platform/config/config.ts";
import { readIds, signIds } from "../../../../platform/security/signatures.ts";
import { isOwnAddress } from "../../../audience/index.ts";
import type { Extras } from "../../../content/index.ts";

export type PacePage = "next" | "break";

/** The email that held a pace link, which makes a second press of "the next one" harmless. */
export interface PaceLinkTarget {
  enrollmentId: string;
  followUpId: string;
  /** Where it was mailed to. Links in older mail do not say. */
  addressKey?: string | undefined;
}

/** Gives each enrollment's links for this follow-up. The last email has nothing to hurry or put off. */
export async function paceLinksOf(
  db: Transaction,
  config: Config,
  { id: followUpId, sequence, position }: FollowUp & { sequence: Sequence },
): Promise<(enrollmentId: string, addressKey?: string) => Extras> {
  if (!sequence.readerPace) return () => ({});
  const later = await db.followUp.findFirst({
    where: {
      sequenceId: sequence.id,
      position: { gt: position },
      published: true,
      deletedAt: null,
    },
  });
  return (enrollmentId, addressKey) => {
    const links = paceLinks(config, { enrollmentId, followUpId, addressKey });
    return later ? links : { variables: links.variables };
  };
}

function paceLinks(
  config: Config,
  { enrollmentId, followUpId, addressKey }: PaceLinkTarget,
): Extras {
  const ids = [enrollmentId, followUpId].concat(addressKey ?? []);
  const link = (page: PacePage): string =>
    `${config.publicUrl}/${page}/${signIds(config.secret, page, ids)}`;
  const variables = { next_lesson_url: link("next"), break_url: link("break") };
  const footerLinks = [
    { label: "Get the next one now", url: variables.next_lesson_url },
    { label: "Take a break", url: variables.break_url },
  ];
  return { variables, footerLinks };
}

export function paceLinkTargetOf(
  config: Config,
  page: PacePage,
  token: string,
): PaceLinkTarget | null {
  const [enrollmentId, followUpId, addressKey] = readIds(config, page, token);
  return enrollmentId && followUpId ? { enrollmentId, followUpId, addressKey } : null;
}

/** The enrollment that a link acts on, past any merge. A link to an address that was edited away has none. */
export async function enrollmentBehind(
  db: Transaction,
  { enrollmentId, addressKey }: PaceLinkTarget,
): Promise<string | null> {
  const [found] = await db.$queryRaw<(Subscriber & { enrollmentId: string })[]>`
    SELECT s.*, e."id" AS "enrollmentId" FROM "Enrollment" e JOIN "Subscriber" s ON s."id" = e."subscriberId"
    WHERE e."id" = ${enrollmentId} OR e."mergedIds" <> '{}' AND e."mergedIds" @> ARRAY[${enrollmentId}::uuid]`;
  return found && (await isOwnAddress(db, found, addressKey)) ? found.enrollmentId : null;
}
