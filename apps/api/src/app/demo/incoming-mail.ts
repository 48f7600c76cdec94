import { randomUUID } from "node:crypto";
import { receiveMail } from "../../areas/delivery/index.ts";
import { startThread } from "../../areas/mailings/index.ts";
import { addSeconds, MINUTE } from "../../platform/clock.ts";
import { inTransaction } from "../../platform/database/work.ts";
import { CLUB_ADDRESS, SENDER, type School } from "./school.ts";
import type { Simulation } from "./simulation.ts";

interface SampleMail {
  from: { email: string; name: string | null };
  to: string;
  subject: string;
  text: string;
  /** The Message-ID of what it answers. */
  answers?: string;
}

const QUESTION = {
  subject: "Which film helped your English most?",
  body: "This week’s question: which film or series taught you the most English, and why?",
};

const ANSWERS = [
  { text: "Cartoons, honestly. They speak clearly, and I knew the stories already." },
  { text: "Same for me! Did you watch with subtitles or without?", isToPrevious: true },
  { text: "Cooking shows. Now I know twenty words for cutting an onion." },
];

/** A teacher's question, the members' answers by email, and a stranger's post that has to wait. */
export async function simulateDiscussion(
  simulation: Simulation,
  { workspaceId, lists }: School,
): Promise<void> {
  const listId = lists.club.id;
  const post = await inTransaction(simulation, (work) =>
    startThread(work, workspaceId, listId, QUESTION),
  );
  await simulation.runJobs("delivery.send");
  const members = await simulation.db.subscriber.findMany({
    where: { memberships: { some: { listId, status: "ACTIVE" } } },
    orderBy: { serial: "asc" },
    take: ANSWERS.length,
  });

  let previous = post.headerId;
  for (const [index, from] of members.entries()) {
    const { text = "", isToPrevious = false } = ANSWERS[index] ?? {};
    const answers = isToPrevious ? previous : post.headerId;
    const mail = { from, to: CLUB_ADDRESS, subject: `Re: ${QUESTION.subject}`, text, answers };
    previous = await receive(simulation, workspaceId, mail);
  }
  await receive(simulation, workspaceId, {
    from: { email: "ana.sousa@example.net", name: "Ana Sousa" },
    to: CLUB_ADDRESS,
    subject: "Can I join on Thursday?",
    text: "A friend told me about the club. Is there room for one more?",
  });
}

/** Mail from someone who is not a subscriber, which waits for review. */
export async function receiveEnquiry(
  simulation: Simulation,
  { workspaceId }: School,
): Promise<void> {
  await receive(simulation, workspaceId, {
    from: { email: "office@example.org", name: "Example Travel" },
    to: SENDER.fromEmail,
    subject: "Classes for our team",
    text: "A colleague forwarded your newsletter. Do you teach groups of eight at their office?",
  });
}

/** Gives the mail's Message-ID. */
async function receive(
  simulation: Simulation,
  workspaceId: string,
  mail: SampleMail,
): Promise<string> {
  simulation.moveTo(addSeconds(simulation.clock.now(), (5 + simulation.random() * 20) * MINUTE));
  const id = `${randomUUID()}@example.org`;
  const headers = [
    `From: "${mail.from.name}" <${mail.from.email}>`,
    `To: ${mail.to}`,
    `Subject: ${mail.subject}`,
    `Date: ${simulation.clock.now().toUTCString()}`,
    `Message-ID: <${id}>`,
    ...(mail.answers ? [`In-Reply-To: <${mail.answers}>`] : []),
    "Content-Type: text/plain; charset=utf-8",
  ];
  const raw = Buffer.from([...headers, "", mail.text].join("\r\n"));
  await receiveMail(simulation, { raw, route: "COMMAND", workspaceId });
  await simulation.runJobs("inbound.process", "delivery.send");
  return id;
}
