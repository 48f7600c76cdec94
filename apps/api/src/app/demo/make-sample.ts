import { randomBytes } from "node:crypto";
import { addSubscriber, addSuppression } from "../../areas/audience/index.ts";
import { sendEmail } from "../../areas/mailings/index.ts";
import { createOwner, type Credentials } from "../../areas/operations/index.ts";
import { subscribe } from "../../areas/readers/index.ts";
import { addSeconds, DAY, HOUR, MINUTE, systemClock } from "../../platform/clock.ts";
import type { Config } from "../../platform/config/config.ts";
import { receiveEnquiry, simulateDiscussion } from "./incoming-mail.ts";
import {
  NEXT_NEWSLETTER,
  PAST_NEWSLETTERS,
  UNFINISHED_NEWSLETTER,
  writeNewsletter,
} from "./newsletters.ts";
import { inventPeople, type Person } from "./people.ts";
import { simulateReaders } from "./readers.ts";
import { openSchool, SENDER, type School } from "./school.ts";
import { importStudents, signUp } from "./sign-ups.ts";
import { openSimulation, type Simulation } from "./simulation.ts";

const DAYS = 75;
/** Reports open on the last 30 days. Before those, longer steps keep the start quick. */
const stepDaysAt = (daysAgo: number): number => (daysAgo > 30 ? 5 : 1);
const DISCUSSION_DAYS_AGO = 6;

/**
 * Simulates a small language school's last weeks with the product's own operations, so that every
 * count, timeline and report is one that Dripline could have produced. Gives the owner's sign-in.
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

  const simulation = await openSimulation(config, databaseUrl, morningOf(DAYS + 1));
  try {
    const { workspace } = await createOwner(simulation, {
      ...owner,
      workspaceName: "Harbour English",
    });
    const school = await openSchool(simulation, workspace.id);
    const invent = inventPeople(simulation);
    const students = Array.from({ length: 70 }, invent);
    await importStudents(simulation, school.lists.everyday, students);
    await importStudents(simulation, school.lists.club, students.slice(0, 14));
    await simulation.runJobs("reports.tally");

    for (let daysAgo = DAYS; daysAgo > 0 && !isStopping(); daysAgo -= stepDaysAt(daysAgo)) {
      simulation.moveTo(addSeconds(morningOf(daysAgo), simulation.random() * HOUR));
      await simulateDay(simulation, school, invent, daysAgo);
    }
    simulation.moveTo(addSeconds(now, -30 * MINUTE));
    await writeNewsletter(simulation, school, NEXT_NEWSLETTER, morningOf(-3));
    await simulateToday(simulation, school, invent, students.slice(-2));
    return owner;
  } finally {
    await simulation.close();
  }
}

async function simulateDay(
  simulation: Simulation,
  school: School,
  invent: () => Person,
  daysAgo: number,
): Promise<void> {
  // Sign-ups grow over time.
  const growth = (2 - daysAgo / DAYS) * stepDaysAt(daysAgo);
  const crowd = (max: number): Person[] =>
    Array.from({ length: Math.floor(simulation.random() * max * growth) }, invent);
  await signUp(simulation, school.lists.everyday, [invent(), ...crowd(3.5)]);
  await signUp(simulation, school.lists.business, crowd(1.6));
  await simulation.runJobs("sequences.advance", "delivery.send");

  const newsletter = PAST_NEWSLETTERS[daysAgo];
  if (newsletter) {
    await writeNewsletter(simulation, school, newsletter, simulation.clock.now());
    await simulation.runJobs("broadcasts.run", "delivery.send", "broadcasts.run");
  }
  await simulateReaders(simulation);
  if (daysAgo === DISCUSSION_DAYS_AGO) await simulateDiscussion(simulation, school);
  await simulation.runJobs("reports.tally");
}

/** Leaves something to try on each screen, and fresh mail at the top of the Mailbox. */
async function simulateToday(
  simulation: Simulation,
  school: School,
  invent: () => Person,
  students: Person[],
): Promise<void> {
  const { workspaceId, lists } = school;
  await writeNewsletter(simulation, school, UNFINISHED_NEWSLETTER);
  await receiveEnquiry(simulation, school);
  const note = "Asked us by phone to stop writing.";
  await addSuppression(simulation, workspaceId, { email: invent().email, note });

  for (const { email, name } of students) {
    const twin = { email: email.replace("@", "+work@"), name };
    await addSubscriber(simulation, workspaceId, lists.business.id, twin, { source: "ADMIN" });
    await sendEmail(simulation, workspaceId, {
      from: SENDER.fromEmail,
      fromName: SENDER.fromName,
      to: [email],
      template: "class-booked",
      variables: { student: name, class: "Conversation B1", when: "Tuesday at 18:30" },
    });
  }
  await signUp(simulation, lists.everyday, [invent(), invent()]);
  await simulation.runJobs("sequences.advance", "delivery.send");
  await subscribe(simulation, { listKey: lists.everyday.publicKey, ...invent() }, null);
  await simulation.runJobs("delivery.send", "reports.tally", "totals.compact");
}
