import type { Workspace } from "@dripline/db";
import { refusal } from "../../../platform/input/input-error.ts";
import type { Services } from "../../../platform/services.ts";

/** The workspace that a command means: the named one, or else the only one. */
export async function findWorkspace({ db }: Services, name?: string): Promise<Workspace> {
  const [workspace, another] = await db.workspace.findMany({ where: { name }, take: 2 });
  if (another) {
    throw refusal(
      "INVALID",
      "workspace",
      "There are several workspaces; name one with --workspace.",
    );
  }
  if (workspace) return workspace;
  throw refusal(
    "NOT_FOUND",
    "workspace",
    name === undefined
      ? 'There is no workspace yet; create one with "dripline user create".'
      : `There is no workspace named "${name}".`,
  );
}
