import type { IncomingStatus } from "@dripline/db";
import type { Work } from "../../../platform/database/work.ts";

/** What to do with a mail. Reaching a decision changes nothing; `apply` does. */
export interface Decision {
  workspaceId: string;
  status: Exclude<IncomingStatus, "WAITING">;
  /** What was done, or why a person must decide. */
  outcome: string;
  subscriberId?: string | null;
  messageId?: string | null;
  /** Whom it is about, if not its sender. */
  addresses?: string[];
  /** It is about someone who was erased, so nothing that it says may be kept. */
  isErased?: boolean;
  /** May give a more exact outcome. */
  apply?(work: Work): Promise<string | void>;
}
