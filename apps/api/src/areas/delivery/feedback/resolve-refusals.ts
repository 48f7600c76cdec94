import type { Message, Stream } from "@dripline/db";
import type { PostmarkApi, ProviderSuppression } from "@dripline/mailer";
import { addSeconds, MINUTE } from "../../../platform/clock.ts";
import { inTransaction, type Work } from "../../../platform/database/work.ts";
import { lift, suppress } from "../../audience/index.ts";
import { dismissMessages, requeueMessages } from "../ledger/handle-problems.ts";
import type { SendingServices } from "../ledger/message-source.ts";
import type { Report } from "../ledger/store-reports.ts";
import { postmarkOf } from "../transports/saved-transports.ts";
import { applyReports } from "./apply-reports.ts";
import { suppressionReport } from "./poll-suppressions.ts";

/** Past this many, one download of the whole list is quicker than asking about each. */
const MAX_SINGLE_LOOKUPS = 10;
/** Changes to Postmark's list take about a minute to apply. */
const LIFT_DELAY_SECONDS = 2 * MINUTE;

/**
 * Finds out why Postmark refused these recipients, and brings our records into line with it.
 * `owner` is the workspace whose saved transport refused them.
 */
export async function resolveRefusals(
  services: SendingServices,
  refusals: Report[],
  owner?: string,
): Promise<void> {
  if (refusals.length === 0) return;
  const { db } = services;
  const postmark = owner ? await postmarkOf(services, owner) : services.postmark;
  if (!postmark) return;
  const ids = refusals.flatMap((report) => report.messageId ?? []);
  const messages = await db.message.findMany({ where: { id: { in: ids }, status: "FAILED" } });

  for (const stream of new Set(messages.map((message) => message.stream))) {
    const refused = messages.filter((message) => message.stream === stream);
    const listed = await lookUp(postmark, stream, refused).catch(async (error: unknown) => {
      // The address is suppressed even if the lookup fails. The next try fills in the reason.
      await inTransaction(services, (work) => suppressRefused(work, refused, new Map()));
      throw error;
    });

    const tooEarly = await refusedJustAfterLift(
      services,
      refused.filter(({ toEmail }) => !listed.has(toEmail)),
    );
    await inTransaction(services, (work) => requeueAfterLift(work, tooEarly));

    const hadLeft = (message: Message): boolean =>
      listed.get(message.toEmail)?.reason === "UNSUBSCRIBED";
    await inTransaction(services, (work) =>
      suppressRefused(
        work,
        refused.filter((each) => !hadLeft(each) && !tooEarly.includes(each.id)),
        listed,
      ),
    );
    for (const message of refused) {
      const entry = listed.get(message.toEmail);
      if (entry && hadLeft(message))
        await resolveUnsubscribe(services, postmark, message, suppressionReport(entry, owner));
    }
  }
}

type Listed = Map<string, ProviderSuppression>;

async function lookUp(postmark: PostmarkApi, stream: Stream, messages: Message[]): Promise<Listed> {
  const filters =
    messages.length > MAX_SINGLE_LOOKUPS
      ? [{}]
      : messages.map(({ toEmail }) => ({ address: toEmail }));
  const listed: Listed = new Map();
  for (const filter of filters) {
    for (const entry of await postmark.suppressions(stream, filter))
      listed.set(entry.address, entry);
  }
  return listed;
}

const LIFTED = "They confirmed again, so their unsubscribe at Postmark was lifted.";

async function requeueAfterLift(work: Work, ids: string[]): Promise<void> {
  if (ids.length > 0)
    await requeueMessages(work, ids, LIFTED, addSeconds(work.now, LIFT_DELAY_SECONDS));
}

/**
 * Of messages that Postmark refused for no listed reason, those whose suppression we had only just
 * lifted.
 */
async function refusedJustAfterLift(
  { db }: SendingServices,
  messages: Message[],
): Promise<string[]> {
  const ids: string[] = [];
  for (const { id, subscriberId, finishedAt } of messages) {
    if (!subscriberId || !finishedAt) continue;
    const lifts = await db.event.findMany({
      where: {
        subscriberId,
        topic: "message.requeued",
        data: { path: ["reason"], equals: LIFTED },
      },
    });
    const isRecent = lifts.some(
      ({ occurredAt }) => finishedAt < addSeconds(occurredAt, LIFT_DELAY_SECONDS),
    );
    if (isRecent) ids.push(id);
  }
  return ids;
}

async function suppressRefused(work: Work, messages: Message[], listed: Listed): Promise<void> {
  await suppress(
    work,
    messages.map(({ workspaceId, toEmail: email }) => {
      const reason = listed.get(email)?.reason;
      return {
        workspaceId,
        email,
        reason: reason && reason !== "UNSUBSCRIBED" ? reason : "REFUSED",
        detail: "Postmark refuses to send to this address.",
        // Dated now: whatever was lifted here before, the provider still refuses.
        createdAt: work.now,
      };
    }),
  );
  await dismissMessages(
    work,
    messages.map(({ id }) => id),
  );
}

/**
 * They unsubscribed through Postmark's link. Either we missed the webhook, or they have confirmed
 * again since.
 */
async function resolveUnsubscribe(
  services: SendingServices,
  postmark: PostmarkApi,
  { id, workspaceId, listId, stream, toEmail: email }: Message,
  report: Report,
): Promise<void> {
  await inTransaction(services, async (work) => {
    await applyReports(work, services.sources, [report]);
    if (await work.tx.suppression.findFirst({ where: { workspaceId, email, reason: "REFUSED" } })) {
      await lift(work, { workspaceId, email }, work.now, ["REFUSED"]);
    }
  });
  const hasReturned = await services.db.membership.findFirst({
    where: { workspaceId, listId: listId ?? undefined, subscriber: { email }, status: "ACTIVE" },
  });

  if (!hasReturned) {
    await inTransaction(services, (work) => dismissMessages(work, [id]));
  } else if ((await postmark.liftSuppression(stream, email)).ok) {
    await inTransaction(services, (work) => requeueAfterLift(work, [id]));
  } else {
    const reason =
      "They confirmed again, but Postmark would not lift their earlier unsubscribe. Reactivate them there, then retry.";
    await services.db.message.updateMany({ where: { id, status: "FAILED" }, data: { reason } });
  }
}
