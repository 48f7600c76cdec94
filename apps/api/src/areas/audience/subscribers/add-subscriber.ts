import type { Subscriber } from "@dripline/db";
import { scoped } from "../../../platform/database/ids.ts";
import { inTransaction } from "../../../platform/database/work.ts";
import { found, refusal } from "../../../platform/input/input-error.ts";
import { parseInput } from "../../../platform/input/parse-input.ts";
import type { Services } from "../../../platform/services.ts";
import { withoutBlanks } from "../fields/field-values.ts";
import { identifyOne } from "../people/identify.ts";
import { addTags } from "../tags/tag-subscribers.ts";
import { ERASED_ADDRESS } from "./change-address.ts";
import { changeConsent, type Evidence } from "./change-consent.ts";
import { ensureSubscriber } from "./ensure-subscribers.ts";
import { applyDetails, parseFields, subscriberInput } from "./update-subscriber.ts";

/** For someone who has already agreed: active at once, and the welcome sequence starts. */
export async function addSubscriber(
  services: Services,
  workspaceId: string,
  listId: string,
  input: unknown,
  evidence: Evidence,
): Promise<Subscriber> {
  const { fields: givenFields, tags, ...person } = parseInput(subscriberInput, input);

  return inTransaction(services, async (work) => {
    const { tx } = work;
    const list = found(
      await tx.list.findFirst({ where: scoped(workspaceId, listId) }),
      "list",
      "listId",
    );
    const fields = withoutBlanks(await parseFields(work, workspaceId, givenFields));
    const identity = await identifyOne(tx, { workspaceId, email: person.email }, { lock: true });
    if (identity.isErased) throw refusal("NOT_ALLOWED", "email", ERASED_ADDRESS);
    const known = await ensureSubscriber(work, workspaceId, { ...person, fields }, identity);
    const subscriber = await applyDetails(work, known, {
      name: person.name ?? undefined,
      timeZone: person.timeZone ?? undefined,
      fields,
    });

    const members = { workspaceId, listId: list.id, subscriberIds: [subscriber.id] };
    const [added] = await changeConsent(work, members, "SUBSCRIBED", evidence);
    if (added) {
      await addTags(work, subscriber, tags ?? []);
      return subscriber;
    }

    const { status } = await tx.membership.findFirstOrThrow({
      where: { subscriberId: subscriber.id, listId: list.id },
    });
    throw status === "UNSUBSCRIBED"
      ? refusal(
          "NOT_ALLOWED",
          "email",
          "This address unsubscribed from the list. They can come back only by signing up and confirming.",
        )
      : refusal(
          "ALREADY_EXISTS",
          "email",
          subscriber.email === person.email
            ? "This address is already on the list."
            : `This address was merged into ${subscriber.email}, who is already on the list.`,
        );
  });
}
