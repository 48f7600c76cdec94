import type { FollowUp, Sequence, Transaction } from "@dripline/db";
import type { Config } from "../../../../platform/config/config.ts";
import { readIds, signIds } from "../../../../platform/security/signatures.ts";
import type { Extras } from "../../../content/index.ts";

export type PacePage = "next" | "break";

/** The email that held a pace link, which makes a second press of "the next one" harmless. */
export interface PaceLinkTarget {
  enrollmentId: string;
  followUpId: string;
}

/** Gives each enrollment's links for this follow-up. The last email has nothing to hurry or put off. */
export async function paceLinksOf(
  db: Transaction,
  config: Config,
  { id: followUpId, sequence, position }: FollowUp & { sequence: Sequence },
): Promise<(enrollmentId: string) => Extras> {
  if (!sequence.readerPace) return () => ({});
  const later = await db.followUp.findFirst({
    where: {
      sequenceId: sequence.id,
      position: { gt: position },
      published: true,
      deletedAt: null,
    },
  });
  return (enrollmentId) => {
    const links = paceLinks(config, { enrollmentId, followUpId });
    return later ? links : { variables: links.variables };
  };
}

function paceLinks(config: Config, { enrollmentId, followUpId }: PaceLinkTarget): Extras {
  const link = (page: PacePage): string =>
    `${config.publicUrl}/${page}/${signIds(config.secret, page, [enrollmentId, followUpId])}`;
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
  const [enrollmentId, followUpId] = readIds(config.secret, page, token);
  return enrollmentId && followUpId ? { enrollmentId, followUpId } : null;
}
