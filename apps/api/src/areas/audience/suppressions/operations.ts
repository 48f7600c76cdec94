import { SuppressionReason, type Suppression } from "@dripline/db";
import { z } from "zod";
import { scoped } from "../../../platform/database/ids.ts";
import { inTransaction, withoutTransaction } from "../../../platform/database/work.ts";
import { react } from "../../../platform/events/record-events.ts";
import { found, refusal } from "../../../platform/input/input-error.ts";
import { clearable, emailAddress, line, parseInput } from "../../../platform/input/parse-input.ts";
import type { Services } from "../../../platform/services.ts";
import { identifyOne } from "../people/identify.ts";
import { lift, suppress } from "./change-suppressions.ts";

const suppressionInput = z.object({ email: emailAddress, note: clearable(line(500)).optional() });

export async function addSuppression(
  services: Services,
  workspaceId: string,
  input: unknown,
): Promise<Suppression> {
  const { email, note = null } = parseInput(suppressionInput, input);
  return inTransaction(services, async (work) => {
    if ((await identifyOne(work.tx, { workspaceId, email })).isErased) {
      throw refusal(
        "NOT_ALLOWED",
        "email",
        "The owner of this address had their data erased, so it cannot be stored. It gets no list mail.",
      );
    }
    const where = { workspaceId_email: { workspaceId, email } };
    const known = await work.tx.suppression.findUnique({ where });
    if (known && !known.liftedAt)
      throw refusal("ALREADY_EXISTS", "email", "This address is already suppressed.");
    const createdAt = latest(work.now, known?.liftedAt);
    await suppress(work, [{ workspaceId, email, reason: "MANUAL", detail: note, createdAt }]);
    return work.tx.suppression.findUniqueOrThrow({ where });
  });
}

/** The provider is told first, by a reaction, and may refuse. */
export async function liftSuppression(
  services: Services,
  workspaceId: string,
  id: string,
): Promise<string> {
  const where = { ...scoped(workspaceId, id), liftedAt: null };
  const suppression = found(await services.db.suppression.findFirst({ where }), "suppression");
  const { email, reason, createdAt } = suppression;

  await react(withoutTransaction(services), "suppression.lifting", [
    { workspaceId, data: { email, reason } },
  ]);
  await inTransaction(services, (work) =>
    lift(
      work,
      { workspaceId, email },
      latest(work.now, createdAt),
      Object.values(SuppressionReason),
    ),
  );
  return suppression.id;
}

// The owner's action must be the latest, even if the provider's clock runs ahead of ours.
function latest(now: Date, other: Date | null | undefined): Date {
  return other && other > now ? other : now;
}
