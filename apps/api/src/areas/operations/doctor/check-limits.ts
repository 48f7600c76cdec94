import type { Services } from "../../../platform/services.ts";
import { limitWaits } from "../../delivery/index.ts";
import { findingsAbout, type Finding } from "./finding.ts";

const { warning } = findingsAbout("Limits");

export async function checkLimits(
  services: Pick<Services, "db" | "config" | "clock">,
): Promise<Finding[]> {
  const waits = await limitWaits(services);
  const workspaces = await services.db.workspace.findMany({ orderBy: { name: "asc" } });
  return workspaces.flatMap(({ id, name }) =>
    waits
      .filter(({ workspaceId }) => workspaceId === id)
      .map(({ reason, until }) =>
        warning(`Mail of "${name}" waits until ${until.toISOString()}. ${reason}`),
      ),
  );
}
