import type { Database } from "@dripline/db";
import { waitingWorkers } from "../../../platform/agreement/check-agreement.ts";
import type { Clock } from "../../../platform/clock.ts";
import { liveWorkers } from "../../../platform/jobs/run-worker.ts";
import { findingsAbout, sentenceOf, type Finding } from "./finding.ts";

const workers = findingsAbout("Workers");
const sending = findingsAbout("Sending");

export async function checkWorkers(db: Database, clock: Clock): Promise<Finding[]> {
  const { length } = await liveWorkers({ db, clock });
  const waiting = await waitingWorkers(db);
  const failing = await db.jobRun.findMany({
    where: { failures: { gt: 0 } },
    orderBy: { name: "asc" },
  });
  return [
    length === 0
      ? workers.problem(
          waiting.length > 0
            ? "None is taking work, so no mail goes out."
            : 'None is running, so no mail goes out. Run "dripline start" or "dripline worker".',
        )
      : workers.ok(`${length} ${length === 1 ? "is" : "are"} running.`),
    ...waiting.map(({ host, pid, problem }) =>
      workers.problem(`Process ${pid} on ${host} is taking no work. ${problem}`),
    ),
    ...failing.map(({ name, error }) =>
      workers.warning(
        `The job ${name} failed on its last run: ${sentenceOf(error)} It is tried again by itself, and the worker's log has more.`,
      ),
    ),
  ];
}

/** Everything that keeps queued mail from going, in any workspace. */
export async function checkSending(db: Database): Promise<Finding[]> {
  const findings: Finding[] = [];
  const { sendingPausedAt } = await db.installation.findFirstOrThrow();
  if (sendingPausedAt) {
    const text = `All sending has been paused since ${sendingPausedAt.toISOString()}. Run "dripline sending resume".`;
    findings.push(sending.warning(text));
  }

  for (const workspace of await db.workspace.findMany({
    include: { sending: true, holds: { where: { scope: { not: "SOURCE" } } } },
    orderBy: { name: "asc" },
  })) {
    if (workspace.sending?.pausedAt) {
      const text = `The workspace "${workspace.name}" has paused its own mail. Resume it on the admin's Delivery page.`;
      findings.push(sending.warning(text));
    }
    for (const { scope, reason, advice } of workspace.holds) {
      // A provider hold is the only kind that clears without anyone's help.
      const finding = scope === "PROVIDER" ? sending.warning : sending.problem;
      findings.push(finding(`Mail of "${workspace.name}" is on hold. ${reason} ${advice}`));
    }
  }
  return findings.length > 0 ? findings : [sending.ok("Nothing is paused or on hold.")];
}
