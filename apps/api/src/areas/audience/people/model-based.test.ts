import fc from "fast-check";
import { expect, test } from "vitest";
import { peopleActions } from "../../../testing/people-actions.ts";
import { peopleModel } from "../../../testing/people-model.ts";
import { startPeople } from "../../../testing/start-people.ts";

// More histories: MODEL_RUNS=200 npx vitest run model-based
const HISTORIES = Number(process.env.MODEL_RUNS ?? 3);
const STEPS = 120;
/** Joining must outweigh leaving, or there would soon be nobody to mail. */
const WEIGHTS = {
  add: 7,
  import: 2,
  signUpAndConfirm: 5,
  edit: 4,
  merge: 2,
  oneClick: 2,
  restore: 2,
  undo: 2,
  readPages: 3,
  send: 6,
};

const checks = { mailed: 0, withheld: 0, pagesShown: 0, pagesWithheld: 0 };

test.each(Array.from({ length: HISTORIES }, (_, seed) => seed))(
  "history %i: nobody is mailed after opting out, nobody else loses mail, and no link shows another's data",
  async (seed) => {
    const dripline = await startPeople({ env: { DRIPLINE_SIGNUPS_PER_IP: "1000" } });
    const { db, mutate, postmark } = dripline;
    const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: STEPS * 30 });
    const story = [];
    function pick(items) {
      const item = items[numbers.pop() % items.length];
      story.push(
        item?.email ??
          item?.name ??
          (item?.mail ? `${item.mail.recipient} on ${item.list.name}` : item),
      );
      return item;
    }
    const model = peopleModel();
    const world = { lists: [], mails: [], confirmations: [], unsubscribes: [], checks, addList };
    const { quiet, all } = peopleActions(dripline, model, world, pick);

    async function addList() {
      const input = { name: `List ${story.length}`, doubleOptIn: pick([true, true, false]) };
      world.lists.push({ ...(await dripline.createList(input)), ...input });
    }

    /** Every subscriber is one person of the model, under one of their own addresses. */
    async function matchSubscribers() {
      const rows = await db.subscriber.findMany({ where: { deletedAt: null } });
      for (const { id, email } of rows) Object.assign(model.holder(email) ?? {}, { id, email });
      const live = model.all().filter(({ state }) => state === "live");
      expect(rows.map(({ email }) => email).sort()).toEqual(live.map(({ email }) => email).sort());
    }

    /** A broadcast to one or two lists, during which something else may happen. */
    async function send() {
      const lists = [...new Set([pick(world.lists), pick(world.lists)])];
      const listIds = lists.map(({ id }) => id);
      await mutate("sendingPause", {}, "paused");
      await dripline.schedule(lists);
      await dripline.drain();
      const owed = model
        .all()
        .filter((person) => listIds.some((id) => model.mustGet(person, id)))
        .map((person) => ({ person, under: listIds.filter((id) => person.may.has(id)) }));
      const meanwhile = pick([
        ...Object.keys(quiet),
        "edit",
        "merge",
        null,
        null,
        null,
        null,
        null,
      ]);
      await quiet[meanwhile]?.();
      const before = postmark.accepted.length;
      await mutate("sendingResume", {}, "paused");
      await dripline.drain();

      const mails = postmark.accepted
        .slice(before)
        .sort((a, b) => a.recipient.localeCompare(b.recipient));
      const recipients = mails.map(({ recipient }) => recipient);
      expect(recipients).toEqual([...new Set(recipients)]);
      for (const mail of mails) {
        const person = model.holder(mail.recipient);
        const list = lists.find(({ name }) => mail.TextBody.includes(`from ${name}.`));
        expect([person?.email, model.mayGet(person, list.id)], "mailed").toEqual([
          mail.recipient,
          true,
        ]);
        world.mails.push({ mail, person, list, listIds });
      }
      for (const { person, under } of owed) {
        const kept = model.present(person);
        const stillOwed = [
          ...under,
          ...listIds.filter((id) => kept.bars.maybe.has(id) && meanwhile === "merge"),
        ];
        if (!stillOwed.every((id) => model.mustGet(kept, id))) continue;
        expect(recipients, "owed").toContain(kept.email);
        checks.mailed++;
      }
      checks.withheld += model
        .all()
        .filter(({ bars }) => listIds.some((id) => bars.sure.has(id))).length;
    }

    for (let count = 0; count < 3; count++) await addList();
    const actions = { ...all, send };
    const names = Object.keys(actions).flatMap((name) => Array(WEIGHTS[name] ?? 1).fill(name));
    for (let step = 0; step < STEPS; step++) {
      story.push("\n");
      const name = pick(step < 8 ? ["add"] : names);
      dripline.moveClock({ seconds: 1 });
      await actions[name]()
        .then(matchSubscribers)
        .catch((error) => {
          error.message += `\nAfter: ${story.join(" ")}`;
          throw error;
        });
    }
  },
);

test("the histories put each promise to the test", () => {
  for (const [name, count] of Object.entries(checks)) expect(count, name).toBeGreaterThan(5);
});
