import { sendNextBatch } from "../../areas/delivery/sending/send-batch.ts";
import { broadcastJobs } from "../../areas/mailings/broadcasts/jobs.ts";
import { createOwner } from "../../areas/operations/accounts/create-owner.ts";
import { turnOnTwoFactor } from "../authenticator.ts";
import { untilReadable } from "../event-client.ts";
import { visitor } from "../people.ts";
import { linkIn, postForm } from "../start-dripline.ts";
import { pixelIn, trackedLinks } from "../start-tracking.ts";
import { WEEKDAYS } from "../workspace-client.ts";
import { consume } from "./dump-files.ts";

const OWNER = { email: "owner@example.com", password: "a sample password" };
const LESSONS = ["Lesson 1", "Lesson 2", "Lesson 3", "Lesson 4"];
const TARGET = "https://example.com/lessons";
const ZONES = {
  tokyo: "Asia/Tokyo",
  kolkata: "Asia/Kolkata",
  berlin: "Europe/Berlin",
  denver: "America/Denver",
  auckland: "Pacific/Auckland",
  nowhere: null,
};

const address = (name) => `${name}@example.com`;

/** Brings an installation to the middle of everything, and says what a test needs to carry it on. */
export async function populate(dripline) {
  const { app, db, mutate, mailTo, runFor } = dripline;
  await createOwner(app, OWNER);
  const twoFactorOwner = await addTwoFactorOwner(dripline);
  const group = await mutate("consumerGroupCreate", { input: { name: "crm", topics: ["#"] } });
  await mutate("fieldCreate", { input: { key: "level", label: "Level", type: "NUMBER" } });
  const list = await dripline.createList(
    { timeZone: "Europe/London", tracksOpens: true, tracksClicks: true },
    LESSONS.map((subject, index) => ({
      subject,
      body: `Hello {{ first_name }}, here is [your lesson](${TARGET}).`,
      sendWindows: index === 0 ? [] : [{ days: WEEKDAYS, from: "09:00" }],
    })),
  );
  const add = (name, details) => dripline.addSubscriber(list, address(name), details);

  for (const [level, [name, timeZone]] of Object.entries(ZONES).entries()) {
    await add(name, { name: `Zoë of ${name}`, timeZone, tags: ["student"], fields: { level } });
  }
  const [left, deleted] = [await add("left"), await add("deleted"), await add("suppressed")];
  await dripline.anonymous.mutate("subscribe", {
    input: { listKey: list.publicKey, email: address("pending") },
  });
  await runFor({ minutes: 1 });
  await mutate("subscriberUnsubscribe", { id: left, listId: list.id });
  await mutate("subscriberDelete", { id: deleted });
  await mutate("suppressionAdd", { input: { email: address("suppressed") } });
  await runFor({ days: 1, hours: 6 });
  const quiet = await addQuietList(dripline);
  const broadcastId = await halfSendBroadcast(dripline, [list.id, quiet.id]);

  const receipt = { from: "shop@example.com", to: [address("buyer")], subject: "Receipt" };
  await mutate("emailSend", { input: { ...receipt, body: "Thank you." } });
  await add("newcomer");
  await untilReadable(db);
  const consumed = await consume(dripline, group.id, 20);

  const [welcome] = mailTo(address("tokyo"));
  const path = (link) => new URL(link).pathname;
  return {
    owner: OWNER,
    twoFactorOwner,
    key: dripline.key,
    broadcastId,
    group: { id: group.id, consumed },
    links: {
      reader: address("tokyo"),
      target: TARGET,
      click: path(trackedLinks(welcome)[0]),
      open: path(pixelIn(welcome)),
      unsubscribe: path(linkIn(welcome, "unsubscribe")),
      confirm: path(linkIn(mailTo(address("pending"))[0], "confirm")),
    },
    /** All the mail of the story, before the dump and after it, once the last person has confirmed. */
    allMail: [
      ...Object.keys(ZONES).map((name) => [name, [...LESSONS, "News"]]),
      ...["left", "deleted", "suppressed"].map((name) => [name, [LESSONS[0]]]),
      ["pending", [mailTo(address("pending"))[0].Subject, ...LESSONS]],
      ["newcomer", LESSONS],
      ["twin", ["Your link to download your data"]],
      ["buyer", ["Receipt"]],
    ]
      .flatMap(([name, subjects]) => subjects.map((subject) => `${address(name)}: ${subject}`))
      .sort(),
  };
}

async function addTwoFactorOwner(dripline) {
  const [owner, browser] = [{ ...OWNER, email: address("careful") }, visitor(dripline)];
  await createOwner(dripline.app, owner);
  await browser.post("sign-in", owner);
  const { uri, recoveryCodes } = await turnOnTwoFactor(dripline, browser, owner.password);
  return { ...owner, uri, recoveryCodes };
}

/** Its one person has been edited and merged, has asked for their data, and has left. */
async function addQuietList({ createList, addSubscriber, mutate, drain, url }) {
  const list = await createList({ name: "Quiet" });
  const [id, otherSubscriberId] = [
    await addSubscriber(list, address("typo")),
    await addSubscriber(list, address("twin+news")),
  ];
  await mutate("subscriberUpdate", { id, input: { email: address("twin") } });
  const { preferencesUrl } = await mutate(
    "subscriberMerge",
    { subscriberId: id, otherSubscriberId },
    "preferencesUrl",
  );
  await mutate("subscriberUnsubscribe", { id, listId: list.id });
  await postForm(url + new URL(preferencesUrl).pathname, { action: "download" });
  await drain();
  return list;
}

async function halfSendBroadcast({ app, mutate, moveClock }, listIds) {
  const input = { name: "News", subject: "News", body: "Hello {{ name }}", listIds };
  const { id } = await mutate("broadcastCreate", { input });
  await mutate("sendingSettingsUpdate", { input: { perSecond: 3 } }, "perSecond");
  moveClock({ seconds: 5 });
  await mutate("broadcastSchedule", { id });
  while (await broadcastJobs(app)[0].run());
  await sendNextBatch(app);
  await mutate("broadcastPause", { id });
  await mutate("sendingSettingsUpdate", { input: { perSecond: null } }, "perSecond");
  return id;
}
