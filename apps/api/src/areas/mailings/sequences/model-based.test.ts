import fc from "fast-check";
import { expect, test } from "vitest";
import { inTransaction } from "../../../platform/database/work.ts";
import { IMPACT, sequenceModel } from "../../../testing/sequence-model.ts";
import { startDripline } from "../../../testing/start-dripline.ts";
import { changeConsent } from "../../audience/subscribers/change-consent.ts";
import { firstOpenMoment, WEEKDAYS } from "./schedule/send-windows.ts";

// More histories: MODEL_RUNS=200 npx vitest run model-based
const RUNS = Number(process.env.MODEL_RUNS ?? 8);

const timing = fc.record({
  delay: fc.constantFrom(0, 1, 1, 2, 30),
  delayUnit: fc.constantFrom("MINUTES", "HOURS", "DAYS", "DAYS"),
  sendWindows: fc.array(
    fc.record({
      days: fc.subarray([...WEEKDAYS], { minLength: 3 }),
      from: fc.constantFrom("02:30", "09:00", "22:00"),
      until: fc.constantFrom("06:00", "10:00", "24:00"),
    }),
    { maxLength: 1 },
  ),
});

const KINDS = {
  ...{
    signUp: 5,
    run: 6,
    outage: 2,
    create: 3,
    retime: 3,
    togglePublished: 4,
    reorder: 4,
    remove: 1,
  },
  ...{
    toggleSequence: 1,
    toggleSending: 1,
    togglePerson: 1,
    toggleConsent: 1,
    rezone: 1,
    restart: 1,
  },
};

const step = fc.record({
  kind: fc.constantFrom(
    ...Object.entries(KINDS).flatMap(([kind, weight]) => Array(weight).fill(kind)),
  ),
  pick: fc.nat(1000),
  timing,
  catchUp: fc.constantFrom(undefined, true, false),
  timeZone: fc.constantFrom(null, "America/New_York", "Asia/Kolkata"),
  minutes: fc.integer({ min: 1, max: 3000 }),
  thenRun: fc.boolean(),
});

const histories = fc.sample(fc.array(step, { minLength: 45, maxLength: 45 }), {
  seed: 5,
  numRuns: RUNS,
  unbiased: true,
});

test.each(histories.map((steps, index) => [index, steps]))(
  "history %i: each follow-up goes once, when it is due, inside its window, as the impact preview said",
  async (_index, steps) => {
    // New York's clocks go forward a few days in.
    const dripline = await startDripline({ startAt: "2027-03-09T12:00:00Z" });
    const world = {
      ...dripline,
      model: sequenceModel(),
      list: await dripline.createList(),
      count: 0,
    };
    for (const each of steps.slice(0, 3))
      await ACTIONS.create(world, { ...each, pick: 1, thenRun: false });
    for (const each of steps) await ACTIONS[each.kind](world, each);

    if (world.model.sequencePaused) await ACTIONS.toggleSequence(world, {});
    if (world.model.sendingPaused) await ACTIONS.toggleSending(world);
    await run(world, 400 * 24 * 60);
    const { model, clock } = world;
    expect(model.sent.length).toBeGreaterThan(0);
    expect(model.people.filter((person) => model.nextFor(person, clock.now()))).toEqual([]);
    for (const { at, sendWindows, timeZone } of model.sent)
      expect(firstOpenMoment(+at, sendWindows, timeZone)).toBe(+at);
  },
);

/** Lets time pass in both, and demands the very same emails at the very same moments. */
async function run({ model, clock, runFor, postmark }, minutes) {
  const start = clock.now();
  await runFor({ minutes });
  model.run(start, clock.now());
  const line = (email, subject, at) => `${at.toISOString()} ${email} ${subject}`;
  expect(
    postmark.accepted.map((mail) => line(mail.recipient, mail.Subject, mail.receivedAt)).sort(),
  ).toEqual(model.sent.map(({ email, subject, at }) => line(email, subject, at)).sort());
}

/** Asks for a change's impact, makes it in both, and holds the preview to what follows. */
async function edit(world, { thenRun }, change, apply) {
  const { model, clock, postmark, list } = world;
  const { impact } = (await world.query(IMPACT, { sequenceId: list.sequenceId, change }))
    .sequenceImpact;
  const outlook = () =>
    model.people
      .map((person) => model.nextFor(person, clock.now()))
      .map((next) => next && `${next.followUp.id} ${+next.at}`);
  const before = outlook();
  await apply();
  expect(impact.movedCount).toBe(outlook().filter((next, index) => next !== before[index]).length);

  if (!thenRun || model.sendingPaused) return;
  const earlier = postmark.accepted.length;
  await run(world, 60);
  expect(impact.mailedWithinHourCount).toBe(
    new Set(postmark.accepted.slice(earlier).map((mail) => mail.recipient)).size,
  );
}

const withOne = (group, action) => (world, step) => {
  const all = world.model[group];
  return all.length > 0 ? action(world, step, all[step.pick % all.length]) : undefined;
};

function update(world, step, followUp, input) {
  const { catchUp } = step;
  return edit(world, step, { followUpId: followUp.id, followUp: input, catchUp }, async () => {
    await world.mutate("followUpUpdate", { id: followUp.id, input, catchUp });
    if (input.published) world.model.publish(followUp, catchUp);
    Object.assign(followUp, input);
  });
}

const ACTIONS = {
  run: (world, { minutes }) => run(world, minutes),
  outage: (world, { minutes }) => world.moveClock({ minutes: minutes * 3 }),
  async signUp(world, { timeZone }) {
    const email = `person${++world.count}@example.com`;
    const id = await world.addSubscriber(world.list, email, { timeZone });
    world.model.people.push({ id, email, timeZone, done: new Set(), previous: world.clock.now() });
  },
  create(world, step) {
    const input = {
      subject: `F${++world.count}`,
      body: "Hi",
      format: "TEXT",
      published: step.pick % 4 > 0,
      ...step.timing,
    };
    return edit(world, step, { followUp: input, catchUp: step.catchUp }, async () => {
      const followUp = {
        ...input,
        id: await world.addFollowUp(world.list.sequenceId, input, step.catchUp),
      };
      world.model.followUps.push(followUp);
      if (input.published) world.model.publish(followUp, step.catchUp);
    });
  },
  retime: withOne("followUps", (world, step, followUp) =>
    update(world, step, followUp, step.timing),
  ),
  togglePublished: withOne("followUps", (world, step, followUp) =>
    update(world, step, followUp, { published: !followUp.published }),
  ),
  reorder: withOne("followUps", (world, step, followUp) => {
    const order = world.model.followUps
      .filter((each) => each !== followUp)
      .toSpliced(step.minutes % world.model.followUps.length, 0, followUp);
    const followUpIds = order.map(({ id }) => id);
    return edit(world, step, { followUpIds }, async () => {
      await world.mutate("followUpReorder", { sequenceId: world.list.sequenceId, followUpIds });
      world.model.followUps = order;
    });
  }),
  remove: withOne("followUps", (world, step, followUp) =>
    edit(world, step, { deleteFollowUpId: followUp.id }, async () => {
      await world.mutate("followUpDelete", { id: followUp.id });
      world.model.followUps = world.model.followUps.filter((each) => each !== followUp);
    }),
  ),
  toggleSequence(world, step) {
    const { model, list } = world;
    async function toggle() {
      await world.mutate(model.sequencePaused ? "sequenceResume" : "sequencePause", {
        id: list.sequenceId,
      });
      model.sequencePaused = !model.sequencePaused;
    }
    return model.sequencePaused ? edit(world, step, { resume: true }, toggle) : toggle();
  },
  async toggleSending({ model, mutate }) {
    await mutate(model.sendingPaused ? "sendingResume" : "sendingPause", {}, "paused");
    model.sendingPaused = !model.sendingPaused;
  },
  togglePerson: withOne("people", async ({ mutate, list }, _step, person) => {
    await mutate(person.paused ? "enrollmentResume" : "enrollmentPause", {
      subscriberId: person.id,
      sequenceId: list.sequenceId,
    });
    person.paused = !person.paused;
  }),
  toggleConsent: withOne("people", async ({ app, workspaceId, list, clock }, _step, person) => {
    const members = { workspaceId, listId: list.id, subscriberIds: [person.id] };
    await inTransaction(app, (work) =>
      changeConsent(work, members, person.left ? "CONFIRMED" : "UNSUBSCRIBED", {
        source: "EMAIL_LINK",
      }),
    );
    if (person.left) person.previous = clock.now();
    person.left = !person.left;
  }),
  rezone: withOne("people", async ({ mutate }, { timeZone }, person) => {
    await mutate("subscriberUpdate", { id: person.id, input: { timeZone } });
    person.timeZone = timeZone;
  }),
  restart: withOne("people", async ({ mutate, list, clock }, _step, person) => {
    await mutate("enrollmentRestart", { subscriberId: person.id, sequenceId: list.sequenceId });
    Object.assign(person, { done: new Set(), previous: clock.now(), paused: false });
  }),
};
