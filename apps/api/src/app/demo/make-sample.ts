import { randomBytes } from "node:crypto";
import { addSubscriber, addSuppression } from "../../areas/audience/index.ts";
import { sendEmail } from "../../areas/mailings/index.ts";
import { createOwner, type Credentials } from "../../areas/operations/index.ts";
import { subscribe } from "../../areas/readers/index.ts";
import { addSeconds, DAY, HOUR, MINUTE, systemClock } from "../../platform/clock.ts";
import type { Config } from "../../platform/config/config.ts";
import { importStudents, signUp } from "./arrivals.ts";
import { holdDiscussion, receiveEnquiry } from "./letters.ts";
import {
  NEXT_NEWSLETTER,
  PAST_NEWSLETTERS,
  UNFINISHED_NEWSLETTER,
  writeNewsletter,
} from "./newsletters.ts";
import { inventPeople, type Person } from "./people.ts";
import { readMail } from "./readers.ts";
import { openSchool, SENDER, type School } from "./school.ts";
import { openStage, type Stage } from "./stage.ts";

const DAYS = 75;
/** Reports open on the last 30 days. Before those, longer strides keep the start quick. */
const strideAt = (daysAgo: number): number => (daysAgo > 30 ? 5 : 1);
const DISCUSSION_DAYS_AGO = 6;

/**
 * Lives through a small language school's last weeks with the product's own operations, so that
 * every count, timeline and report is one that Dripline could have come to. Gives the owner's sign-in.
 */
export async function makeSample(
  config: Config,
  databaseUrl: string,
  isStopping: () => boolean,
): Promise<Credentials> {
  const now = systemClock.now();
  const midnight = new Date(now.toISOString().slice(0, 10));
  const morningOf = (daysAgo: number): Date => addSeconds(midnight, 9 * HOUR - daysAgo * DAY);
  const owner = { email: "demo@example.com", password: randomBytes(12).toString("hex") };

  const stage = await openStage(config, databaseUrl, morningOf(DAYS + 1));
  try {
    const { workspace } = await createOwner(stage, { ...owner, workspaceName: "Harbour English" });
    const school = await openSchool(stage, workspace.id);
    const invent = inventPeople(stage);
    const students = Array.from({ length: 70 }, invent);
    await importStudents(stage, school.lists.everyday, students);
    await importStudents(stage, school.lists.club, students.slice(0, 14));
    await stage.runJobs("reports.tally");

    for (let daysAgo = DAYS; daysAgo > 0 && !isStopping(); daysAgo -= strideAt(daysAgo)) {
      stage.moveTo(addSeconds(morningOf(daysAgo), stage.random() * HOUR));
      await liveDay(stage, school, invent, daysAgo);
    }
    stage.moveTo(addSeconds(now, -30 * MINUTE));
    await writeNewsletter(stage, school, NEXT_NEWSLETTER, morningOf(-3));
    await liveToday(stage, school, invent, students.slice(-2));
    return owner;
  } finally {
    await stage.close();
  }
}

async function liveDay(
  stage: Stage,
  school: School,
  invent: () => Person,
  daysAgo: number,
): Promise<void> {
  // Word of the school spreads.
  const busyness = (2 - daysAgo / DAYS) * strideAt(daysAgo);
  const crowd = (most: number): Person[] =>
    Array.from({ length: Math.floor(stage.random() * most * busyness) }, invent);
  await signUp(stage, school.lists.everyday, [invent(), ...crowd(3.5)]);
  await signUp(stage, school.lists.business, crowd(1.6));
  await stage.runJobs("sequences.advance", "delivery.send");

  const newsletter = PAST_NEWSLETTERS[daysAgo];
  if (newsletter) {
    await writeNewsletter(stage, school, newsletter, stage.clock.now());
    await stage.runJobs("broadcasts.run", "delivery.send", "broadcasts.run");
  }
  await readMail(stage);
  if (daysAgo === DISCUSSION_DAYS_AGO) await holdDiscussion(stage, school);
  await stage.runJobs("reports.tally");
}

/** Leaves something to try on each screen, and fresh mail at the top of the Mailbox. */
async function liveToday(
  stage: Stage,
  school: School,
  invent: () => Person,
  students: Person[],
): Promise<void> {
  const { workspaceId, lists } = school;
  await writeNewsletter(stage, school, UNFINISHED_NEWSLETTER);
  await receiveEnquiry(stage, school);
  const note = "Asked us by phone to stop writing.";
  await addSuppression(stage, workspaceId, { email: invent().email, note });

  for (const { email, name } of students) {
    const twin = { email: email.replace("@", "+work@"), name };
    await addSubscriber(stage, workspaceId, lists.business.id, twin, { source: "ADMIN" });
    await sendEmail(stage, workspaceId, {
      from: SENDER.fromEmail,
      fromName: SENDER.fromName,
      to: [email],
      template: "class-booked",
      variables: { student: name, class: "Conversation B1", when: "Tuesday at 18:30" },
    });
  }
  await signUp(stage, lists.everyday, [invent(), invent()]);
  await stage.runJobs("sequences.advance", "delivery.send");
  await subscribe(stage, { listKey: lists.everyday.publicKey, ...invent() }, null);
  await stage.runJobs("delivery.send", "reports.tally", "totals.compact");
}
