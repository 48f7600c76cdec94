import { announce, type Announcement } from "../announce.ts";
import type { Shutdown } from "./shutdown.ts";
import { tellSupervisor } from "./supervisor-channel.ts";

/** Says that a part is ready, to `dripline start` or else to the terminal, and waits for the end. */
export async function serve(
  shutdown: Shutdown,
  heading: string,
  announcement: Announcement,
): Promise<void> {
  if (shutdown.isRequested()) return;
  if (!(await tellSupervisor({ kind: "ready", announcement }))) announce(heading, [announcement]);
  await shutdown.requested;
}
