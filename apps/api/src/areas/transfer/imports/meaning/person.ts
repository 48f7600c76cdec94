import type { MembershipStatus, SuppressionReason } from "@dripline/db";

export type RowStatus = MembershipStatus | "BOUNCED" | "COMPLAINED";

/** What a file says of one address. Whatever is left out was blank, and changes nothing. */
export interface Person {
  email: string;
  name?: string;
  timeZone?: string;
  tags?: string[];
  fields?: Record<string, string | number | boolean>;
  /** Left out when the file says only that the address cannot be mailed. */
  membership?: MembershipStatus;
  consent?: { at?: string; ip?: string; source?: string };
  suppression?: { reason: SuppressionReason; detail?: string; at?: string };
  subscribedAt?: string;
  lastFollowUp?: { id: string; position: number; at?: string };
}

/** From the least to the most severe. */
export const SUPPRESSION_REASONS = [
  "REFUSED",
  "MANUAL",
  "SOFT_BOUNCES",
  "HARD_BOUNCE",
  "COMPLAINT",
] as const;

/** When an address appears twice, the later of these wins. */
export const STATUS_ORDER = ["PENDING", "ACTIVE", "UNSUBSCRIBED", "BOUNCED", "COMPLAINED"] as const;

export function statusOf({ membership = "ACTIVE", suppression }: Person): RowStatus {
  if (!suppression) return membership;
  if (suppression.reason === "MANUAL") return "UNSUBSCRIBED";
  return suppression.reason === "COMPLAINT" ? "COMPLAINED" : "BOUNCED";
}

/** Joins two rows of one address: the opt-out wins, tags add up, and otherwise the first value stays. */
export function mergePeople(first: Person, second: Person): Person {
  const higher = (rank: (person: Person) => number): Person =>
    rank(second) > rank(first) ? second : first;
  const { membership, consent } = higher((person) =>
    STATUS_ORDER.findIndex((status) => status === person.membership),
  );
  const tags = [...(first.tags ?? []), ...(second.tags ?? [])];
  return {
    ...second,
    ...withoutBlanks(first),
    tags: tags.length > 0 ? [...new Set(tags)] : undefined,
    fields: (first.fields ?? second.fields) && { ...second.fields, ...first.fields },
    membership,
    consent,
    suppression: higher((person) => severity(person.suppression?.reason)).suppression,
    // The further place, so that nobody gets a follow-up again.
    lastFollowUp: higher((person) => person.lastFollowUp?.position ?? -1).lastFollowUp,
  };
}

export function severity(reason: SuppressionReason | undefined): number {
  return reason ? SUPPRESSION_REASONS.indexOf(reason) : -1;
}

function withoutBlanks(person: Person): Partial<Person> {
  return Object.fromEntries(Object.entries(person).filter(([, value]) => value !== undefined));
}
