import { measureCeiling } from "./ceiling.ts";
import { importAudience, plainInsertSeconds, type ImportFigures } from "./importing.ts";
import { measureScreens, type ScreenTiming } from "./screens/measure-screens.ts";
import { measureBroadcast, measureFollowUps, type SendingFigures } from "./sending.ts";
import { measureSignUps, type SignUpFigures } from "./sign-ups.ts";
import type { Launcher } from "./stage/part.ts";
import { startProvider, type Provider } from "./stage/provider.ts";
import { onStage, vacuumAndCheckpoint, type Stage } from "./stage/stage.ts";
import { measureUsualDesign, type UsualDesign } from "./usual-design.ts";
import { measureWebhooks, type WebhookFigures } from "./webhooks.ts";

export const PARTS = [
  "import",
  "broadcast",
  "follow-ups",
  "webhooks",
  "sign-ups",
  "workers",
  "screens",
] as const;

export interface Plan extends Launcher {
  /** Audience sizes, smallest first. */
  sizes: number[];
  parts: readonly (typeof PARTS)[number][];
}

/** What one install, of one size, gave. A part that was left out has no figures. */
export interface SizeFigures {
  size: number;
  htmlBytes?: number;
  importing?: ImportFigures & { plainSeconds: number };
  broadcast?: SendingFigures & { ceiling: number; usual: UsualDesign };
  followUps?: SendingFigures & { ceiling: number };
  webhooks?: WebhookFigures;
  signUps?: SignUpFigures;
}

export interface Figures {
  sizes: SizeFigures[];
  workers?: Record<"one" | "two", SendingFigures>;
  screens?: { size: number; timings: ScreenTiming[] };
}

type Say = (line: string) => void;

const SLOW_PROVIDER = { latencyMs: 2000, recipients: 100_000 };

/** Fills in `figures` as it goes, so that a failure late in a long run loses none. */
export async function runBench(plan: Plan, figures: Figures, say: Say): Promise<void> {
  const provider = await startProvider();
  try {
    if (plan.parts.some((part) => part !== "workers" && part !== "screens")) {
      for (const size of plan.sizes) {
        const sayOfSize: Say = (line) => say(`${size.toLocaleString("en")}: ${line}`);
        const own = { size };
        figures.sizes.push(own);
        await onStage(plan, provider, (stage) => measureSize(plan, stage, own, sayOfSize));
      }
    }
    if (plan.parts.includes("workers")) {
      say("One worker and two, with a slow provider");
      figures.workers = await measureWorkers(plan, provider);
    }
    if (plan.parts.includes("screens")) {
      say("The admin's screens");
      const size = Math.max(...plan.sizes);
      figures.screens = { size, timings: await measureScreens(plan, size) };
    }
  } finally {
    provider.close();
  }
}

async function measureSize({ parts }: Plan, stage: Stage, figures: SizeFigures, say: Say) {
  const { size } = figures;
  say("importing");
  const importing = await importAudience(stage, size);
  if (parts.includes("import"))
    figures.importing = { ...importing, plainSeconds: await plainInsertSeconds(stage) };
  else await vacuumAndCheckpoint(stage);

  // The webhooks report on the broadcast's messages.
  if (parts.includes("broadcast") || parts.includes("webhooks")) {
    say("a broadcast, then the ceiling and the usual design");
    const broadcast = await measureBroadcast(stage, size);
    await vacuumAndCheckpoint(stage);
    const ceiling = await measureCeiling(stage.provider);
    figures.broadcast = { ...broadcast, ceiling, usual: await measureUsualDesign(stage) };
  }
  if (parts.includes("webhooks")) {
    say("delivery webhooks");
    figures.webhooks = await measureWebhooks(stage);
  }
  if (parts.includes("follow-ups")) {
    say("follow-ups, then the ceiling");
    const followUps = await measureFollowUps(stage, size);
    await vacuumAndCheckpoint(stage);
    figures.followUps = { ...followUps, ceiling: await measureCeiling(stage.provider) };
  }
  // Last, since it leaves a broadcast unfinished.
  if (parts.includes("sign-ups")) {
    say("sign-ups");
    figures.signUps = await measureSignUps(stage, size);
  }
  const [message] = (await stage.provider.ask({ sample: true })).sample;
  if (message) figures.htmlBytes = Buffer.byteLength(message.HtmlBody ?? "");
}

function measureWorkers(plan: Plan, provider: Provider): Promise<Figures["workers"]> {
  const { latencyMs, recipients } = SLOW_PROVIDER;
  return onStage(plan, provider, async (stage) => {
    await importAudience(stage, recipients);
    async function sendWith(workerCount: number): Promise<SendingFigures> {
      await vacuumAndCheckpoint(stage);
      return measureBroadcast(stage, recipients, { workerCount, latencyMs });
    }
    return { one: await sendWith(1), two: await sendWith(2) };
  });
}
