import { randomUUID } from "node:crypto";
import { receiveMail } from "../../areas/delivery/index.ts";
import { startThread } from "../../areas/mailings/index.ts";
import { addSeconds, MINUTE } from "../../platform/clock.ts";
import { inTransaction } from "../../platform/database/work.ts";
import { CLUB_ADDRESS, SENDER, type School } from "./school.ts";
import type { Stage } from "./stage.ts";

interface Letter {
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
export async function holdDiscussion(stage: Stage, { workspaceId, lists }: School): Promise<void> {
  const listId = lists.club.id;
  const post = await inTransaction(stage, (work) =>
    startThread(work, workspaceId, listId, QUESTION),
  );
  await stage.runJobs("delivery.send");
  const members = await stage.db.subscriber.findMany({
    where: { memberships: { some: { listId, status: "ACTIVE" } } },
    orderBy: { serial: "asc" },
    take: ANSWERS.length,
  });

  let previous = post.headerId;
  for (const [index, from] of members.entries()) {
    const { text = "", isToPrevious = false } = ANSWERS[index] ?? {};
    const answers = isToPrevious ? previous : post.headerId;
    const letter = { from, to: CLUB_ADDRESS, subject: `Re: ${QUESTION.subject}`, text, answers };
    previous = await receive(stage, workspaceId, letter);
  }
  await receive(stage, workspaceId, {
    from: { email: "ana.sousa@example.net", name: "Ana Sousa" },
    to: CLUB_ADDRESS,
    subject: "Can I join on Thursday?",
    text: "A friend told me about the club. Is there room for one more?",
  });
}

/** Mail from someone who is not a subscriber, which waits for review. */
export async function receiveEnquiry(stage: Stage, { workspaceId }: School): Promise<void> {
  await receive(stage, workspaceId, {
    from: { email: "office@example.org", name: "Example Travel" },
    to: SENDER.fromEmail,
    subject: "Classes for our team",
    text: "A colleague forwarded your newsletter. Do you teach groups of eight at their office?",
  });
}

/** Gives the letter's Message-ID. */
async function receive(stage: Stage, workspaceId: string, letter: Letter): Promise<string> {
  stage.moveTo(addSeconds(stage.clock.now(), (5 + stage.random() * 20) * MINUTE));
  const id = `${randomUUID()}@example.org`;
  const headers = [
    `From: "${letter.from.name}" <${letter.from.email}>`,
    `To: ${letter.to}`,
    `Subject: ${letter.subject}`,
    `Date: ${stage.clock.now().toUTCString()}`,
    `Message-ID: <${id}>`,
    ...(letter.answers ? [`In-Reply-To: <${letter.answers}>`] : []),
    "Content-Type: text/plain; charset=utf-8",
  ];
  const raw = Buffer.from([...headers, "", letter.text].join("\r\n"));
  await receiveMail(stage, { raw, route: "COMMAND", workspaceId });
  await stage.runJobs("inbound.process", "delivery.send");
  return id;
}
