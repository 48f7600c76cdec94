import { Context, type Emitter, type Liquid } from "liquidjs";

/** Steps are counted, so that a busy machine fails no email that an idle one would send. */
const MAX_STEPS = 50_000;
/** For the few steps that are slow on their own. */
const MAX_MILLISECONDS = 2000;
/** Characters and items that filters and ranges may allocate. */
const MAX_ALLOCATION = 2_000_000;
const MAX_OUTPUT_LENGTH = 1_000_000;

/** A Liquid context for one render, with a fresh budget of steps, time and memory. */
export function limitedContext(engine: Liquid, variables: object, timeZone?: string): Context {
  const options = timeZone ? { ...engine.options, timezoneOffset: timeZone } : engine.options;
  const limits = { sync: true, renderLimit: MAX_MILLISECONDS, memoryLimit: MAX_ALLOCATION };
  const context = new Context(variables, options, limits, { liquid: engine });

  // Liquid calls this before every step.
  const checkTime = context.renderLimit.check.bind(context.renderLimit);
  let steps = 0;
  context.renderLimit.check = () => {
    steps += 1;
    if (steps > MAX_STEPS) throw new Error("template render limit exceeded");
    if (steps % 16 === 0) checkTime();
  };
  return context;
}

/** Liquid's own memory limit does not count what a template writes. */
export class LimitedOutput implements Emitter {
  buffer = "";
  readonly #room: number;

  constructor(alreadyUsed = 0) {
    this.#room = MAX_OUTPUT_LENGTH - alreadyUsed;
  }

  write(text: string | number): void {
    this.buffer += String(text);
    if (this.buffer.length > this.#room) throw new Error("output limit exceeded");
  }
}
