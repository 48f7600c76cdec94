import { cpus, totalmem } from "node:os";
import type { Figures, SizeFigures } from "./run-bench.ts";
import type { ScreenTiming } from "./screens/measure-screens.ts";

/** A line of the report. One with a target says whether it was met. */
type Line = [what: string, figure: string, target?: string, isMet?: boolean];

const whole = (value: number): string => Math.round(value).toLocaleString("en");
const rate = (perSecond: number): string => `${whole(perSecond)} a second`;
const percent = (part: number): string => `${whole(part * 100)}%`;
const times = (ratio: number): string => `${ratio.toFixed(2)} times`;
const cpuLine = (cpu: Record<string, number>): Line => [
  "  processor time for each, in µs",
  Object.entries(cpu)
    .map(([name, time]) => `${name} ${whole(time)}`)
    .join(", "),
];
const memoryLine = (megabytes: number, max: number): Line => [
  "  peak memory",
  `${whole(megabytes)} MB`,
  `under ${max} MB`,
  megabytes < max,
];
const atLeast = (what: string, value: number, min: number, say: typeof rate): Line => [
  what,
  say(value),
  `at least ${say(min)}`,
  value >= min,
];
const underMs = (what: string, value: number, max: number): Line => [
  what,
  `${whole(value)} ms`,
  `under ${whole(max)} ms`,
  value < max,
];

function* sizeLines(figures: SizeFigures): Generator<Line> {
  const { htmlBytes, importing, broadcast, followUps, webhooks, signUps } = figures;
  if (htmlBytes) yield ["The email's HTML", `${(htmlBytes / 1000).toFixed(1)} KB`];
  if (broadcast) {
    const { perSecond, ceiling, usual } = broadcast;
    yield ["Broadcast", rate(perSecond)];
    yield atLeast(`  of the ceiling, ${rate(ceiling)}`, perSecond / ceiling, 0.6, percent);
    const { sameWork, bare } = usual;
    yield atLeast(`  of the usual design, ${rate(sameWork)}`, perSecond / sameWork, 8, times);
    yield [`  of that with no checks or records, ${whole(bare)}`, times(perSecond / bare)];
    yield memoryLine(broadcast.peakMegabytes, 400);
    yield cpuLine(broadcast.cpu);
  }
  if (followUps) {
    const { perSecond, ceiling } = followUps;
    yield ["Follow-ups", rate(perSecond)];
    yield atLeast(`  of the ceiling, ${rate(ceiling)}`, perSecond / ceiling, 0.5, percent);
    yield memoryLine(followUps.peakMegabytes, 400);
    yield cpuLine(followUps.cpu);
  }
  if (signUps) {
    yield underMs("Sign-up to welcome, p95, idle", signUps.idleP95Ms, 250);
    yield underMs("  during a broadcast", signUps.busyP95Ms, 2000);
  }
  if (importing) {
    const { seconds, plainSeconds } = importing;
    const ratio = seconds / plainSeconds;
    yield ["Import", `${seconds.toFixed(1)} s`];
    yield [
      `  of a plain insert, ${plainSeconds.toFixed(1)} s`,
      times(ratio),
      "at most 3",
      ratio <= 3,
    ];
    yield memoryLine(importing.peakMegabytes, 300);
    yield cpuLine(importing.cpu);
  }
  if (webhooks) {
    yield atLeast("Delivery webhooks", webhooks.perSecond, 1000, rate);
    yield ["  lost", whole(webhooks.lost), "none", webhooks.lost === 0];
    yield cpuLine(webhooks.cpu);
  }
}

function* growthLines(small: SizeFigures, large: SizeFigures): Generator<Line> {
  for (const [name, key] of [
    ["Broadcast", "broadcast"],
    ["Follow-ups", "followUps"],
  ] as const) {
    const [before, after] = [small[key], large[key]];
    if (!before || !after) continue;
    yield atLeast(`${name}: rate`, after.perSecond / before.perSecond, 0.8, percent);
    const growth = after.peakMegabytes / before.peakMegabytes;
    yield ["  peak memory", percent(growth), "at most 110%", growth <= 1.1];
  }
}

function screenLine({ screen, p95Ms, loadsAlone }: ScreenTiming): Line {
  return loadsAlone ? [screen, `${whole(p95Ms)} ms`] : underMs(screen, p95Ms, 150);
}

function* sections({
  sizes,
  workers,
  screens,
}: Figures): Generator<[title: string, Iterable<Line>]> {
  for (const figures of sizes) yield [`${whole(figures.size)} subscribers`, sizeLines(figures)];
  const [small, large] = sizes;
  if (small && large)
    yield [`${whole(large.size)} against ${whole(small.size)}`, growthLines(small, large)];
  if (workers) {
    const { one, two } = workers;
    yield [
      "Four calls at once for each worker, and 2 s for each call",
      [
        ["One worker", rate(one.perSecond)],
        cpuLine(one.cpu),
        atLeast(`Two, at ${rate(two.perSecond)}`, two.perSecond / one.perSecond, 1.8, times),
        cpuLine(two.cpu),
      ],
    ];
  }
  if (screens) {
    const title = `The admin's queries, p95, with ${whole(screens.size)} subscribers and five messages each`;
    yield [title, screens.timings.map(screenLine)];
  }
}

export function describeFigures(figures: Figures): string {
  const memory = `${whole(totalmem() / 2 ** 30)} GB`;
  let text = `${cpus().length} × ${cpus()[0]?.model}, ${memory}, Node ${process.version}\n`;
  for (const [title, lines] of sections(figures)) {
    text += `\n${title}\n`;
    for (const [what, figure, target, isMet] of lines) {
      const verdict = target ? `${isMet ? "met" : "MISSED"}: ${target}` : "";
      text += `${`  ${what.padEnd(46)} ${figure.padEnd(16)} ${verdict}`.trimEnd()}\n`;
    }
  }
  return text;
}
