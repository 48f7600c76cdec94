import type { OutgoingEmail } from "@dripline/mailer";
import { addTags, optOut } from "../../areas/audience/index.ts";
import { clickOf, recordHits, type Hit } from "../../areas/content/index.ts";
import { applyReports, type Report } from "../../areas/delivery/index.ts";
import { addSeconds, HOUR, MINUTE } from "../../platform/clock.ts";
import { inTransaction, type Work } from "../../platform/database/work.ts";
import type { Simulation } from "./simulation.ts";

/** Out of all emails, but for `click`, which is out of those that were opened. */
const SHARES = { open: 0.58, click: 0.3, leave: 0.008, hardBounce: 0.003, softBounce: 0.003 };
const READING_SECONDS = 9 * HOUR;

/** What a click on one of the school's pages tends to lead to. */
const TAG_AFTER: Partial<Record<string, string>> = {
  "/level-test": "Booked a trial",
  "/trial": "Booked a trial",
  "/timetable": "Student",
};

/**
 * Simulates the provider and the readers of the mail just sent, and moves the clock past their
 * actions.
 */
export async function simulateReaders(simulation: Simulation): Promise<void> {
  const sentAt = simulation.clock.now();
  const emails = simulation.takeSentMail();
  if (emails.length === 0) return;
  const reports = emails.map((email) => reportOn(simulation, email, sentAt));
  const delivered = emails.filter((_email, index) => reports[index]?.kind === "DELIVERY");
  const hits = delivered.flatMap((email) => hitsOn(simulation, email, sentAt));
  const leavers = delivered.filter((email) => email.list && simulation.random() < SHARES.leave);

  simulation.moveTo(addSeconds(sentAt, MINUTE));
  await inTransaction(simulation, (work) => applyReports(work, simulation.sources, reports));
  simulation.moveTo(addSeconds(sentAt, READING_SECONDS));
  await inTransaction(simulation, async (work) => {
    await recordHits(work, hits);
    for (const hit of hits) await actOnClick(work, hit);
    for (const email of leavers) await unsubscribeFrom(work, email);
  });
}

function reportOn(simulation: Simulation, { messageId, to }: OutgoingEmail, sentAt: Date): Report {
  const draw = simulation.random();
  const occurredAt = addSeconds(sentAt, 2);
  const about = { key: messageId, messageId, address: to.address, providerId: null, occurredAt };
  if (draw < SHARES.hardBounce) {
    return { ...about, kind: "HARD_BOUNCE", detail: "550 5.1.1 There is no such user here" };
  }
  return draw < SHARES.hardBounce + SHARES.softBounce
    ? { ...about, kind: "SOFT_BOUNCE", detail: "452 4.2.2 The mailbox is full" }
    : { ...about, kind: "DELIVERY", detail: "" };
}

function hitsOn(simulation: Simulation, { messageId, html }: OutgoingEmail, sentAt: Date): Hit[] {
  const { publicUrl } = simulation.config;
  if (!html?.includes(`${publicUrl}/o/`) || simulation.random() > SHARES.open) return [];
  // Most people read soon.
  const at = addSeconds(sentAt, MINUTE + simulation.random() ** 3 * (READING_SECONDS - MINUTE));
  const open = { messageId, fromBot: false, at };
  if (simulation.random() > SHARES.click) return [open];

  const tokens = [...html.matchAll(/\/c\/([\w-]+)/g)].map(([, token = ""]) => token);
  const link = clickOf(
    simulation.config,
    tokens[Math.floor(simulation.random() * tokens.length)] ?? "",
  );
  return link ? [open, { ...open, link }] : [open];
}

async function actOnClick(work: Work, { messageId, link }: Hit): Promise<void> {
  const tag = link && TAG_AFTER[new URL(link.url).pathname];
  if (!tag) return;
  const { subscriberId } = await work.tx.message.findUniqueOrThrow({ where: { id: messageId } });
  if (!subscriberId) return;
  await addTags(work, await work.tx.subscriber.findUniqueOrThrow({ where: { id: subscriberId } }), [
    tag,
  ]);
}

async function unsubscribeFrom(work: Work, { messageId }: OutgoingEmail): Promise<void> {
  const where = { id: messageId };
  const {
    workspaceId,
    subscriberId,
    listId,
    toEmail: email,
  } = await work.tx.message.findUniqueOrThrow({ where });
  if (!subscriberId || !listId) return;
  await optOut(work, { workspaceId, subscriberId, email }, [listId], {
    source: "EMAIL_LINK",
    messageId,
  });
}
