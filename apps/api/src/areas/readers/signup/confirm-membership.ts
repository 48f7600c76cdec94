import type { List, Prisma, Transaction } from "@dripline/db";
import { inTransaction } from "../../../platform/database/work.ts";
import type { Services } from "../../../platform/services.ts";
import {
  applyDetails,
  changeConsent,
  formFieldsOf,
  lockSubscriber,
  parseFieldValue,
  subscriberInput,
} from "../../audience/index.ts";

export interface SignUpRequest {
  /** Withdrawn: they unsubscribed or were deleted after asking, so the old link must not undo that. */
  state: "open" | "confirmed" | "withdrawn";
  list: List;
  subscriberId: string;
  submitted: Prisma.JsonValue;
}

export async function requestState(
  db: Transaction,
  requestIds: string[],
): Promise<Map<string, SignUpRequest>> {
  const requests = await db.consent.findMany({
    where: { id: { in: requestIds } },
    include: {
      membership: { include: { list: true, consents: { where: { action: "UNSUBSCRIBED" } } } },
    },
  });
  return new Map(
    requests.map(({ id, submitted, membership }) => {
      const { list, subscriberId, status, deleted, consents } = membership;
      const leftSince = consents.some((consent) => consent.id > id);
      const isActive = status === "ACTIVE" && !deleted;
      const state = isActive ? "confirmed" : deleted || leftSince ? "withdrawn" : "open";
      return [id, { state, list, subscriberId, submitted }];
    }),
  );
}

export async function findRequest(
  db: Transaction,
  requestId: string,
): Promise<SignUpRequest | undefined> {
  return (await requestState(db, [requestId])).get(requestId);
}

/** Confirms a sign-up. Confirming again changes nothing and gives the same answer. */
export function confirmMembership(
  services: Services,
  requestId: string,
  ip: string | null,
): Promise<SignUpRequest | undefined> {
  return inTransaction(services, async (work) => {
    const asked = await findRequest(work.tx, requestId);
    const subscriber = asked && (await lockSubscriber(work, asked.subscriberId));
    // Read again under the lock: an unsubscribe may have come in between.
    const request = await findRequest(work.tx, requestId);
    if (!subscriber || request?.state !== "open") return request;

    // They have now shown that the address is theirs, so what they typed can be believed.
    const { name, timeZone, fields } = subscriberInput.partial().parse(request.submitted ?? {});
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
