import type { SuppressionReason } from "@dripline/db";
import type { PostmarkApi } from "@dripline/mailer";
import { refusal } from "../../../platform/input/input-error.ts";
import type { Reactions } from "../../../platform/services.ts";
import { postmarkOf } from "./saved-transports.ts";

type Lifting = { email: string; reason: SuppressionReason };

export const transportReactions: Reactions = {
  /** Postmark keeps its own list and would go on refusing, so the lift has to succeed there first. */
  async "suppression.lifting"({ services }, events) {
    for (const { workspaceId, data } of events) {
      const problem = await postmarkOf(services, workspaceId)
        .then((postmark) => postmark && liftAtProvider(postmark, data as Lifting))
        .catch((error: Error) => error.message);
      if (problem) throw refusal("NOT_ALLOWED", "id", problem);
    }
  },
};

async function liftAtProvider(
  postmark: PostmarkApi,
  { email: address, reason }: Lifting,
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
