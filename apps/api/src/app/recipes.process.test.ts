import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { addKey } from "../testing/people.ts";
import { startDripline } from "../testing/start-dripline.ts";

const JO = "jo@example.com";
const page = readFileSync(new URL("../../../../docs/reference/api.md", import.meta.url), "utf8");
const [introduction, ...sections] = /## Recipes\n([^]*?)\n## /.exec(page)[1].split("\n### ");
const recipes = sections.map((section) => [section.split("\n")[0], section]);

const blocksOf = (text, language) =>
  [...text.matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, "g"))].map(([, code]) => code);

const RUNNERS = {
  sh: (code) => ["sh", ["-c", code]],
  js: (code) => [
    process.execPath,
    [
      "--input-type=module",
      "-e",
      `${blocksOf(introduction, "js")[0]} const broadcastId = process.env.BROADCAST_ID; ${code}`,
    ],
  ],
};

/** For each recipe: what it takes for granted, and what must come of it. */
const CHECKS = {
  async "Add and tag a subscriber"({ dripline, run }) {
    await run();
    expect(
      (await dripline.query("{ subscribers { nodes { email tags { name } } } }")).subscribers.nodes,
    ).toEqual([{ email: JO, tags: [{ name: "customer" }] }]);
  },
  async "Send an email once"({ run, subjects }) {
    await run();
    await run();
    expect(await subjects()).toEqual(["Your receipt"]);
  },
  async "Send from a template"({ dripline, run, subjects }) {
    const input = {
      key: "order-shipped",
      name: "Shipped",
      subject: "Order {{ order }}",
      body: "On its way.",
    };
    await dripline.mutate("emailTemplateCreate", { input });
    await run();
    expect(await subjects()).toEqual(["Order 1042"]);
  },
  async "Gather emails into a digest"({ dripline, run, subjects }) {
    await run();
    await run();
    dripline.moveClock({ minutes: 3 });
    expect(await subjects()).toHaveLength(1);
    expect(dripline.mailTo(JO)[0].TextBody.match(/Al replied/g)).toHaveLength(2);
  },
  async "Start a sequence with an event"({ dripline, list, run, subjects }) {
    const input = { name: "Buyers", trigger: "EVENT", triggerEvent: "order.paid" };
    const { id } = await dripline.mutate("sequenceCreate", { listId: list.id, input });
    await dripline.addFollowUp(id, { subject: "Getting started", delay: 0 });
    await dripline.addSubscriber(list, JO);
    await run();
    expect(await subjects()).toEqual(["Getting started"]);
  },
  async "Send a broadcast"({ dripline, list, run, subjects }) {
    await dripline.addSubscriber(list, JO);
    await run(0);
    await run(1, { BROADCAST_ID: (await dripline.db.broadcast.findFirstOrThrow()).id });
    expect(await subjects()).toEqual(["Spring is here"]);
  },
  async "Page through a list"({ dripline, list, run, language }) {
    const text = Array.from({ length: 260 }, (_, n) => `reader${n}@example.com`).join("\n");
    const { id } = await dripline.mutate("importCreate", { listId: list.id, text });
    await dripline.drain();
    await dripline.mutate("importStart", { id });
    await dripline.drain();
    expect(new Set((await run()).match(/reader\d+@/g)).size).toBe(language === "js" ? 260 : 250);
  },
};

test("the API page has every recipe that is checked here, and no other", () => {
  expect(recipes.map(([title]) => title)).toEqual(Object.keys(CHECKS));
});

test.each(
  recipes.flatMap(([title, text]) => ["sh", "js"].map((language) => [title, language, text])),
)(
  "“%s” works as written in %s, with only the scopes that it names",
  async (title, language, text) => {
    const dripline = await startDripline();
    const list = await dripline.createList();
    const scopes = /Needs .*/
      .exec(text)[0]
      .match(/(?<=`)(read|write|send)(?=`)/g)
      .map((scope) => scope.toUpperCase());
    const { secret } = await addKey(dripline, dripline, { scopes });
    const env = { PATH: process.env.PATH, DRIPLINE: dripline.url, KEY: secret, LIST_ID: list.id };

    async function run(step = 0, more = {}) {
      const command = RUNNERS[language](blocksOf(text, language)[step]);
      return (
        await promisify(execFile)(...command, {
          cwd: import.meta.dirname,
          env: { ...env, ...more },
        })
      ).stdout;
    }
    async function subjects() {
      await dripline.drain();
      return dripline.subjectsTo(JO);
    }
    await CHECKS[title]({ dripline, list, language, run, subjects });
  },
);
