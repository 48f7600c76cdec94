import type { Consent, List, Prisma, Subscriber, Transaction } from "@dripline/db";
import { inTransaction, type Work } from "../../../platform/database/work.ts";
import type { RequestLink } from "../../../platform/security/links.ts";
import type { Services } from "../../../platform/services.ts";
import {
  applyDetails,
  changeConsent,
  ensureSubscriber,
  formFieldsOf,
  isOwnAddress,
  lockSubscriber,
  parseFieldValue,
  requestConsent,
  subscriberInput,
} from "../../audience/index.ts";

export interface SignUpRequest {
  /**
   * Withdrawn: they unsubscribed, were deleted or changed their address after asking, so the old
   * link must not undo that.
   */
  state: "open" | "confirmed" | "withdrawn";
  list: List;
  subscriber: Subscriber;
  consent: Consent;
}

export async function requestState(
  db: Transaction,
  requestIds: string[],
): Promise<Map<string, SignUpRequest>> {
  const requests = await db.consent.findMany({
    where: { id: { in: requestIds } },
    include: {
      membership: {
        include: { list: true, consents: { orderBy: { id: "asc" } } },
      },
    },
  });
  const subscribers = await db.subscriber.findMany({
    where: { id: { in: requests.map(({ membership }) => membership.subscriberId) } },
  });
  return new Map(
    requests.flatMap(({ membership: { list, subscriberId, status, consents }, ...consent }) => {
      const subscriber = subscribers.find(({ id }) => id === subscriberId);
      if (!subscriber) return [];
      const { deletedAt } = subscriber;
      const isWithdrawn =
        (deletedAt && deletedAt > consent.occurredAt) ||
        hasLeft(consents.filter(({ id }) => id > consent.id));
      const state =
        status === "ACTIVE" && !deletedAt ? "confirmed" : isWithdrawn ? "withdrawn" : "open";
      return [[consent.id, { state, list, subscriber, consent }]];
    }),
  );
}

/** An undo cancels the unsubscribe just before it. */
function hasLeft(history: Consent[]): boolean {
  return history.some(
    ({ action }, index) =>
      action === "UNSUBSCRIBED" &&
      history
        .slice(index + 1)
        .find((later) => later.source === "UNDO" || later.action !== "REQUESTED")?.source !==
        "UNDO",
  );
}

export async function findRequest(
  db: Transaction,
  { requestId, addressKey }: RequestLink,
): Promise<SignUpRequest | undefined> {
  const request = (await requestState(db, [requestId])).get(requestId);
  if (!request || (await isOwnAddress(db, request.subscriber, addressKey))) return request;
  return { ...request, state: "withdrawn" };
}

/** Confirms a sign-up. Confirming again changes nothing and gives the same answer. */
export function confirmMembership(
  services: Services,
  link: RequestLink,
  ip: string | null,
): Promise<SignUpRequest | undefined> {
  return inTransaction(services, async (work) => {
    const asked = await findRequest(work.tx, link);
    if (asked) await lockSubscriber(work, asked.subscriber.id);
    // Read again under the lock: an unsubscribe may have come in between.
    const request = await findRequest(work.tx, link);
    if (request?.state !== "open") return request;
    const subscriber = request.subscriber.deletedAt
      ? await startAfresh(work, request)
      : request.subscriber;

    // They have now shown that the address is theirs, so what they typed can be believed.
    const { name, timeZone, fields } = subscriberInput
      .partial()
      .parse(request.consent.submitted ?? {});
    const stillAsked = await formFieldsOf(work.tx, request.list);
    const values = stillAsked.map(
      ({ key, type }) => [key, parseFieldValue(type, fields?.[key])] as const,
    );
    await applyDetails(work, subscriber, {
      name: name ?? undefined,
      timeZone: timeZone ?? undefined,
      fields: Object.fromEntries(
        values.flatMap(([key, parsed]) =>
          parsed.ok && parsed.value !== null ? [[key, parsed.value]] : [],
        ),
      ),
    });

    const { workspaceId, id: listId } = request.list;
    const members = { workspaceId, listId, subscriberIds: [subscriber.id] };
    await changeConsent(work, members, "CONFIRMED", { source: "EMAIL_LINK", ip });
    return { ...request, state: "confirmed" };
  });
}

/** A deleted or erased person begins again with nothing but their opt-outs, and this sign-up. */
async function startAfresh(
  work: Work,
  { subscriber, list, consent }: SignUpRequest,
): Promise<Subscriber> {
  const fresh = await ensureSubscriber(work, list.workspaceId, { email: subscriber.email });
  const { id, source, ip, occurredAt } = consent;
  const submitted = consent.submitted as Prisma.JsonObject;
  await requestConsent(work, fresh, list.id, { id, source, ip, occurredAt, submitted });
  return fresh;
}
