import type { LedgerCheck } from "./check-ledger.ts";
import type { RecordCheck } from "./check-record.ts";
import type { Takeovers } from "./killer.ts";
import { LONGEST_TAKEOVER_SECONDS, WORKERS, type ChaosPlan } from "./plan.ts";

export interface ChaosFigures {
  plan: ChaosPlan;
  seconds: number;
  /** Why the run was cut short, if it was. */
  interruption: string | null;
  kills: number;
  /** Emails that went out between the backup and its restore. */
  forgotten: number;
  sendCalls: number;
  searches: number;
  faults: Record<string, number>;
  takeovers: Takeovers;
  record: RecordCheck;
  ledger: LedgerCheck;
}

/** The promises that the run broke. */
export function failuresOf({ record, ledger, takeovers, interruption }: ChaosFigures): string[] {
  const counts = {
    "messages lost": record.lost,
    duplicates: record.duplicates,
    "messages that nobody was owed": record.strays,
    "readers with mail out of order": record.readersOutOfOrder,
    "disagreements between the ledger and the stand-in": ledger.disagreements,
    "sequences unfinished": ledger.unfinishedEnrollments,
    "stored totals that differ from a recount": ledger.wrongTotals,
  };
  const failures = Object.entries(counts)
    .filter(([, count]) => count > 0)
    .map(([name, count]) => `${count} ${name}`);
  if (takeovers.longestSeconds >= LONGEST_TAKEOVER_SECONDS)
    failures.push(`a takeover took ${LONGEST_TAKEOVER_SECONDS} seconds or more`);
  return interruption ? [interruption, ...failures] : failures;
}

export function describeRun(figures: ChaosFigures): string {
  const { plan, record, ledger, takeovers } = figures;
  const sections: Record<string, Record<string, string | number>> = {
    "The run": {
      seed: plan.seed,
      workers: WORKERS,
      SIGKILLs: figures.kills,
      "lease, settle time, search lag": `${plan.leaseSeconds} s, ${plan.settleSeconds} s, ${plan.searchLagSeconds} s`,
      "sent between backup and restore": figures.forgotten,
      "send calls": figures.sendCalls,
      searches: figures.searches,
      duration: `${Math.round(figures.seconds)} s`,
    },
    "Faults at the provider": figures.faults,
    "Batches taken over": {
      ...takeovers.byStage,
      "given up in a database outage": takeovers.withoutKill,
      "longest wait after a kill": `${takeovers.longestSeconds.toFixed(1)} s`,
    },
    "Messages with an unknown outcome": {
      "found to have gone": ledger.unknown.found,
      "not found, and sent again": ledger.unknown.sentAgain,
    },
    "The stand-in's record": {
      expected: record.expected,
      accepted: record.accepted,
      lost: record.lost,
      duplicates: record.duplicates,
      "readers with mail out of order": record.readersOutOfOrder,
    },
    "The ledger": {
      "disagreements with the stand-in": ledger.disagreements,
      "totals that differ from a recount": ledger.wrongTotals,
    },
  };
  const paragraphs = Object.entries(sections).map(([heading, rows]) =>
    [heading, ...Object.entries(rows).map(([name, value]) => `  ${name.padEnd(36)}${value}`)].join(
      "\n",
    ),
  );
  const failures = failuresOf(figures);
  const verdict = failures.length > 0 ? `Failed: ${failures.join("; ")}.` : "Passed.";
  return `${[...paragraphs, verdict].join("\n\n")}\n`;
}
