import { createBroadcast, scheduleBroadcast } from "../../areas/mailings/index.ts";
import { inTransaction } from "../../platform/database/work.ts";
import { button, HELLO } from "./lessons.ts";
import type { School } from "./school.ts";
import type { Simulation } from "./simulation.ts";

interface Newsletter {
  subject: string;
  to: (keyof School["lists"])[];
  paragraphs: string[];
}

/** By how many days ago each went out. */
export const PAST_NEWSLETTERS: Partial<Record<number, Newsletter>> = {
  55: {
    subject: "Ten false friends to watch out for",
    to: ["everyday"],
    paragraphs: [
      "**Actually** does not mean *now*, and a **library** sells no books. Here are ten words that look familiar and are not.",
      button("See all ten", "blog/false-friends"),
    ],
  },
  26: {
    subject: "New evening classes, and a free trial",
    to: ["everyday", "business"],
    paragraphs: [
      "You asked for later classes. There are now groups at 18:30 and 20:00, [at every level](https://example.com/classes).",
      button("Book a free trial class", "trial"),
    ],
  },
  12: {
    subject: "Small talk before a meeting",
    to: ["business"],
    paragraphs: [
      "The two minutes before a meeting can be harder than the meeting. Three safe questions will get you through.",
      button("Learn the three questions", "work/small-talk"),
    ],
  },
  4: {
    subject: "Five podcasts for your level",
    to: ["everyday"],
    paragraphs: [
      "Ten minutes of listening a day does more than two hours on Sunday. We chose [two podcasts for beginners](https://example.com/podcasts/beginners) and three for everyone else.",
      button("Start listening", "podcasts"),
    ],
  },
};

export const NEXT_NEWSLETTER: Newsletter = {
  subject: "Come to our open evening",
  to: ["everyday", "business"],
  paragraphs: [
    "Meet the teachers, try a short class and bring a friend. There will be tea.",
    button("Save a seat", "open-evening"),
  ],
};

export const UNFINISHED_NEWSLETTER: Newsletter = {
  subject: "Phrasal verbs for travelling",
  to: ["everyday"],
  paragraphs: ["You **check in**, the plane **takes off**, and a friend **picks you up**."],
};

/** Without `sendAt`, it stays a draft. */
export function writeNewsletter(
  simulation: Simulation,
  { workspaceId, lists }: School,
  { subject, to, paragraphs }: Newsletter,
  sendAt?: Date,
): Promise<void> {
  return inTransaction(simulation, async (work) => {
    const { id } = await createBroadcast(work, workspaceId, {
      name: subject,
      subject,
      body: [HELLO, ...paragraphs].join("\n\n"),
      listIds: to.map((name) => lists[name].id),
    });
    if (sendAt) await scheduleBroadcast(work, workspaceId, { id, sendAt });
  });
}
