import { SuppressionReason, type Suppression } from "@dripline/db";
import type { PostmarkAccount } from "@dripline/mailer";
import { z } from "zod";
import { scoped } from "../../platform/ids.ts";
import { found, refusal } from "../../platform/input-error.ts";
import { clearable, emailAddress, line, parseInput } from "../../platform/parse-input.ts";
import type { Services } from "../../platform/services.ts";
import { inTransaction } from "../../platform/work.ts";
import { postmarkOf } from "../transports/accounts.ts";
import { lift, suppress } from "./change-suppressions.ts";

const suppressionInput = z.object({ email: emailAddress, note: clearable(line(500)).optional() });

export async function addSuppression(
  services: Services,
  workspaceId: string,
  input: unknown,
): Promise<Suppression> {
  const { email, note = null } = parseInput(suppressionInput, input);
  return inTransaction(services, async (work) => {
    const where = { workspaceId_email: { workspaceId, email } };
    const known = await work.tx.suppression.findUnique({ where });
    if (known && !known.liftedAt)
      throw refusal("ALREADY_EXISTS", "email", "This address is already suppressed.");
    const createdAt = latest(work.now, known?.liftedAt);
    await suppress(work, [{ workspaceId, email, reason: "MANUAL", detail: note, createdAt }]);
    return work.tx.suppression.findUniqueOrThrow({ where });
  });
}

/** Postmark keeps its own list and would go on refusing, so the lift has to succeed there first. */
export async function liftSuppression(
  services: Services,
  workspaceId: string,
  id: string,
): Promise<string> {
  const where = { ...scoped(workspaceId, id), liftedAt: null };
  const suppression = found(await services.db.suppression.findFirst({ where }), "suppression");
  const { email, createdAt } = suppression;

  const problem = await postmarkOf(services, workspaceId)
    .then((postmark) => postmark && liftAtProvider(postmark, suppression))
    .catch((error: Error) => error.message);
  if (problem) throw refusal("NOT_ALLOWED", "id", problem);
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

async function liftAtProvider(
  postmark: PostmarkAccount,
  { email: address, reason }: Suppression,
): Promise<string | null> {
  for (const stream of ["BROADCAST", "TRANSACTIONAL"] as const) {
    const [listed] = await postmark.suppressions(stream, { address });
    // A reader's own unsubscribe is not the owner's to undo.
    if (!listed || listed.reason === "UNSUBSCRIBED") continue;
    // Workspaces can share a server, and undoing one's own block must not clear another's bounce.
    if (listed.reason !== "MANUAL" && (reason === "MANUAL" || reason === "SOFT_BOUNCES")) continue;
    const result = await postmark.liftSuppression(stream, address);
    if (!result.ok) {
      return listed.reason === "COMPLAINT"
        ? "Only Postmark's support can lift a spam complaint."
        : result.reason;
    }
  }
  return null;
}

// The owner's word comes last, even if the provider's clock runs ahead of ours.
function latest(now: Date, other: Date | null | undefined): Date {
  return other && other > now ? other : now;
}
