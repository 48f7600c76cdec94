import { readFileSync } from "node:fs";

const MICROSECONDS_PER_TICK = 10_000;

/** The processor time of a process and its children, living or ended, in microseconds. */
function cpuTime(pid: number | string): number {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, "utf8");
    const ticks = stat
      .slice(stat.lastIndexOf(")") + 2)
      .split(" ")
      .slice(11, 15);
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").match(/\d+/g) ?? [];
    return [
      ...ticks.map((count) => Number(count) * MICROSECONDS_PER_TICK),
      ...children.map(cpuTime),
    ].reduce((sum, time) => sum + time);
  } catch {
    // It ended just now, and its parent has the count.
    return 0;
  }
}

/** Gives a function that says how many microseconds each process has since spent on one item. */
export function watchCpu(pids: Record<string, number>): (items: number) => Record<string, number> {
  const before = Object.entries(pids).map(([name, pid]) => ({ name, pid, time: cpuTime(pid) }));
  return (items) =>
    Object.fromEntries(before.map(({ name, pid, time }) => [name, (cpuTime(pid) - time) / items]));
}
