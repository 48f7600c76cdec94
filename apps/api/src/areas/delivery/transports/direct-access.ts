import type { Transaction } from "@dripline/db";
import type { Config } from "../../../platform/config/config.ts";
import { refusal, type InputError } from "../../../platform/input/input-error.ts";
import type { TransportSettings } from "./connect.ts";

/**
 * Direct mail affects the reputation of this machine's IP address, so the operator decides who may
 * send it.
 */
export async function directRefusal(
  config: Config,
  db: Transaction,
  settings: TransportSettings | null,
): Promise<InputError | null> {
  if (settings?.kind !== "DIRECT" || config.smtp.directWorkspaces === "all") return null;
  if (await db.workspace.count({ where: { id: settings.workspaceId, isOperator: true } }))
    return null;
  return refusal(
    "NOT_ALLOWED",
    null,
    "Only the operator's workspace may send directly from this machine. Choose another transport, or ask the operator to set SMTP_DIRECT_WORKSPACES=all.",
  );
}
