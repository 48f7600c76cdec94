import type { AcceptedMessage } from "@dripline/mailer/testing";

export interface RecordCheck {
  expected: number;
  accepted: number;
  lost: number;
  duplicates: number;
  /** Mail that nobody was owed. */
  strays: number;
  readersOutOfOrder: number;
}

/** Judges by what the provider took and who was owed what. Dripline's own records play no part. */
export function checkRecord(
  accepted: Pick<AcceptedMessage, "recipient" | "Subject">[],
  readers: string[],
  subjects: string[],
): RecordCheck {
  const inboxes = new Map(readers.map((reader): [string, number[]] => [reader, []]));
  const check = { lost: 0, duplicates: 0, strays: 0, readersOutOfOrder: 0 };
  for (const { recipient, Subject } of accepted) {
    const inbox = inboxes.get(recipient);
    const step = subjects.indexOf(Subject);
    if (!inbox || step < 0) check.strays++;
    else if (inbox.includes(step)) check.duplicates++;
    else inbox.push(step);
  }
  for (const inbox of inboxes.values()) {
    check.lost += subjects.length - inbox.length;
    if (inbox.some((step, index) => step < (inbox[index - 1] ?? 0))) check.readersOutOfOrder++;
  }
  return { expected: readers.length * subjects.length, accepted: accepted.length, ...check };
}
