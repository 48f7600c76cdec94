import type { List } from "@dripline/db";
import { createField, createSegment, createTag } from "../../areas/audience/index.ts";
import {
  createFollowUp,
  createList,
  createSequence,
  saveTemplate,
  updateDiscussion,
  updateSequence,
} from "../../areas/mailings/index.ts";
import { createApiKey } from "../../areas/operations/index.ts";
import { inTransaction } from "../../platform/database/work.ts";
import { BUSINESS_COURSE, button, EVERYDAY_COURSE, TRIAL_CLASS } from "./lessons.ts";
import type { Simulation } from "./simulation.ts";

export interface School {
  workspaceId: string;
  lists: Record<"everyday" | "business" | "club", List>;
  tagIds: Record<"trial" | "student" | "finished", string>;
}

export const SENDER = { fromName: "Harbour English", fromEmail: "hello@example.com" };
export const CLUB_ADDRESS = "club@example.com";

const BOOKING_TEMPLATE = {
  key: "class-booked",
  name: "Class booking",
  subject: "You are booked for {{ class }}",
  body: [
    "Hello {{ student }},",
    "Your place in **{{ class }}** is confirmed. We meet on {{ when }}.",
    button("Change your booking", "bookings"),
  ].join("\n\n"),
  sampleVariables: { student: "Marta", class: "Conversation B1", when: "Tuesday at 18:30" },
};

/** What the school's owner set up before anyone joined. */
export async function openSchool(simulation: Simulation, workspaceId: string): Promise<School> {
  const addField = (label: string, type: string) =>
    inTransaction(simulation, (work) => createField(work, workspaceId, { label, type }));
  const city = await addField("City", "TEXT");
  const level = await addField("Level", "TEXT");
  await addField("Classes taken", "NUMBER");

  const addTag = async (name: string) => (await createTag(simulation, workspaceId, { name })).id;
  const tagIds = {
    trial: await addTag("Booked a trial"),
    student: await addTag("Student"),
    finished: await addTag("Finished the course"),
  };

  const addList = (name: string, description: string) =>
    createList(simulation, workspaceId, {
      ...SENDER,
      name,
      description,
      permissionReminder: `You signed up for ${name} on our website.`,
      company: "Harbour English",
      address: "1 Example Street",
      city: "Lisbon",
      country: "Portugal",
      timeZone: "Europe/Lisbon",
      isPublic: true,
      hasArchive: true,
      formFieldIds: [city.id],
    });
  const lists = {
    everyday: await addList("Everyday English", "A free course of six five-minute lessons."),
    business: await addList("English at Work", "Emails, meetings and presentations."),
    club: await addList("Conversation Club", "Where our students write to each other."),
  };

  const segments = {
    Beginners: [{ subject: "FIELD", targetId: level.id, operator: "IS", value: "Beginner" }],
    "Keen readers": [{ subject: "CLICKED", operator: "WITHIN_DAYS", value: "30" }],
    "Finished, but not yet students": [
      { subject: "TAG", operator: "IS", targetId: tagIds.finished },
      { subject: "TAG", operator: "IS_NOT", targetId: tagIds.student },
    ],
  };
  for (const [name, conditions] of Object.entries(segments)) {
    await createSegment(simulation, workspaceId, { name, filter: { match: "ALL", conditions } });
  }

  await createApiKey(simulation, workspaceId, { name: "Booking system", scopes: ["SEND"] });
  await inTransaction(simulation, async (work) => {
    await saveTemplate(work, workspaceId, { input: BOOKING_TEMPLATE });
    // The sample's posts are made up, so DNS has nothing to say about them.
    const discussion = {
      postingAddress: CLUB_ADDRESS,
      subjectPrefix: "[Club]",
      checksSignatures: false,
    };
    await updateDiscussion(work, workspaceId, lists.club.id, discussion);
  });
  const school = { workspaceId, lists, tagIds };
  await writeSequences(simulation, school);
  return school;
}

function writeSequences(
  simulation: Simulation,
  { workspaceId, lists, tagIds }: School,
): Promise<void> {
  return inTransaction(simulation, async (work) => {
    const welcomeOf = ({ id }: List) =>
      work.tx.sequence.findFirstOrThrow({ where: { listId: id, trigger: "JOIN" } });
    const course = await updateSequence(work, workspaceId, {
      id: (await welcomeOf(lists.everyday)).id,
      input: { name: "The six-lesson course", finishTagId: tagIds.finished },
    });
    const trial = await createSequence(work, workspaceId, {
      listId: lists.everyday.id,
      input: {
        name: "Trial class",
        trigger: "TAG",
        triggerTagId: tagIds.trial,
        goalTagId: tagIds.student,
      },
    });

    for (const [{ id: sequenceId }, lessons] of [
      [course, EVERYDAY_COURSE],
      [trial, TRIAL_CLASS],
      [await welcomeOf(lists.business), BUSINESS_COURSE],
    ] as const) {
      for (const input of lessons) await createFollowUp(work, workspaceId, { sequenceId, input });
    }
  });
}
