import { complaintPayload, subscriptionChangePayload } from "@dripline/mailer/testing";
import { expect } from "vitest";
import { purgeExpiredDeletions } from "../areas/audience/index.ts";
import { COMPLAINT, EVERYTHING } from "./people-model.ts";
import { linkIn, postForm } from "./start-dripline.ts";
import { at, pageAt, press } from "./start-people.ts";

const NAMES = ["ann", "bob", "cy", "di", "ed", "flo", "gus", "hal", "ida", "jo", "kit", "lu"];

/**
 * What owners and readers do, each both to Dripline and to the model. `world` has the `lists`, the
 * `mails` that went out and whom each was for, the `confirmations`, and the bulk `unsubscribes`.
 */
export function peopleActions(dripline, model, world, pick) {
  const { db, mutate, attempt } = dripline;
  const inState = (...states) => model.all().filter(({ state }) => states.includes(state));
  const listIds = () => world.lists.map(({ id }) => id);
  const isLive = async (email) =>
    (await db.subscriber.count({
      where: { deletedAt: null, email: { in: [email, ...(model.holder(email)?.own ?? [])] } },
    })) > 0;

  async function confirm({ link, email, listId }) {
    if (!(await press(link)).includes("You are subscribed")) return false;
    const person = model.arrive(email);
    if (!person.owed.has(listId)) model.confirm(person, listId, listIds());
    return true;
  }

  async function signUp(name, list) {
    const email = at(name);
    const before = dripline.postmark.accepted.length;
    const { status } = await postForm(list.formUrl, { email });
    await dripline.drain();
    const mail = dripline.postmark.accepted[before];
    if (status === 429) return null;
    const person = (await isLive(email)) ? model.arrive(email) : model.holder(email);
    person?.asked.add(list.id);
    if (!mail && !list.doubleOptIn && person?.state === "live") model.join(person, list.id);
    if (!mail) return null;
    world.confirmations.push({
      link: linkIn(mail, "confirm"),
      email: mail.recipient,
      listId: list.id,
      person,
    });
    return world.confirmations.at(-1);
  }

  /** Applies an opt-out through an earlier email to the person whom it went to, and to whoever has its address. */
  function optOut(barsOf, act, { byLink = false } = {}) {
    return async () => {
      const sent = pick(world.mails);
      if (!sent || (await act(sent.mail)) === false) return;
      const email = sent.mail.recipient;
      // An erasure empties the ledger's rows, so only a link still says whom such mail went to.
      const isSure = byLink || !sent.isErased;
      for (const person of new Set(
        [model.present(sent.person), model.holder(email) ?? []].flat(),
      )) {
        const { sure, maybe } = barsOf(sent, person);
        model.bar(person, maybe, { isSure: false });
        model.bar(person, sure, { isSure });
      }
      if (!isSure)
        for (const person of model.earlierHolders(email))
          model.bar(person, barsOf(sent, person).maybe, { isSure: false });
    };
  }

  function itsLists({ list: { id: listId }, listIds: wentTo }, person) {
    const left = wentTo.filter((id) => listIds().includes(id));
    const sure = left.filter((id) => id === listId || person.owed.has(id));
    if (left.includes(listId)) return { sure, maybe: left };
    return { sure: left.length === 0 ? [EVERYTHING] : sure, maybe: [EVERYTHING] };
  }
  const only = (bar) => () => ({ sure: [bar], maybe: [bar] });
  const now = () => dripline.clock.now();

  /** These send nothing, so they can happen while a broadcast waits. */
  const quiet = {
    async edit() {
      const [person, email] = [pick(inState("live")), at(pick(NAMES))];
      if (!person || person.email === email) return;
      const holder = model.holder(email);
      const { userErrors } = await attempt("subscriberUpdate", { id: person.id, input: { email } });
      if (userErrors.length === 0) model.edit(person, email);
      else
        expect(holder?.state === "live" || model.hasDoubts(email), userErrors[0].message).toBe(
          true,
        );
    },
    async merge() {
      const [kept, other] = [pick(inState("live")), pick(inState("live"))];
      if (kept === other) return;
      await dripline.merge(kept.id, other.id);
      model.merge(kept, other);
    },
    async remove() {
      const person = pick(inState("live"));
      if (!person) return;
      await mutate("subscriberDelete", { id: person.id });
      person.state = "deleted";
    },
    async erase() {
      const person = pick(inState("live", "deleted"));
      if (!person) return;
      await mutate("subscriberErase", { id: person.id });
      model.forget(person, "erased");
      model.bar(person, [EVERYTHING]);
      for (const sent of world.mails)
        sent.isErased ||=
          model.present(sent.person) === person || person.own.has(sent.mail.recipient);
    },
    oneClick: optOut(itsLists, (mail) => postForm(linkIn(mail, "unsubscribe")), { byLink: true }),
    leaveEverything: optOut(
      only(EVERYTHING),
      (mail) => postForm(linkIn(mail, "preferences"), { action: "leave" }),
      { byLink: true },
    ),
  };

  const others = {
    async add() {
      const [email, list] = [at(pick(NAMES)), pick(world.lists)];
      const { userErrors } = await attempt("subscriberAdd", { listId: list.id, input: { email } });
      if (userErrors.length === 0) model.join(model.arrive(email), list.id);
      else if (userErrors[0].code === "ALREADY_EXISTS")
        expect(model.holder(email).may).toContain(list.id);
      else expect(model.isInDoubt(email, list.id), userErrors[0].message).toBe(true);
    },
    async import() {
      const [emails, list] = [
        [...new Set([1, 2, 3].map(() => at(pick(NAMES))))],
        pick(world.lists),
      ];
      const mustArrive = emails.filter((email) => !model.hasDoubts(email));
      await dripline.bring(["email", ...emails].join("\n"), list);
      for (const email of emails) {
        if (await isLive(email)) model.join(model.arrive(email), list.id);
        else expect(mustArrive).not.toContain(email);
      }
    },
    signUp: () => signUp(pick(NAMES), pick(world.lists)),
    async signUpAndConfirm() {
      const asked = await signUp(pick(NAMES), pick(world.lists));
      if (asked) expect(await confirm(asked)).toBe(true);
    },
    async confirmLate() {
      const asked = pick(world.confirmations);
      if (!asked) return;
      const isOwn = !asked.person || model.holder(asked.email) === model.present(asked.person);
      if (isOwn) await confirm(asked);
      else expect((await postForm(asked.link)).status).toBe(410);
    },
    async restore() {
      const person = pick(inState("deleted"));
      if (!person) return;
      await mutate("subscriberRestore", { id: person.id });
      person.state = "live";
    },
    async bulkUnsubscribe() {
      const [people, listId] = [inState("live").filter(() => pick([true, false])), pick(listIds())];
      const selection = { subscriberIds: people.map(({ id }) => id) };
      const { id } = await mutate("subscriberBulkUnsubscribe", {
        selection,
        listId,
        expectedCount: people.length,
      });
      world.unsubscribes.push(id);
      for (const person of people) {
        const isOwed = person.owed.has(listId);
        const suspension = person.may.has(listId) ? { id, isOwed } : person.suspended.get(listId);
        model.bar(person, [listId], { isSure: false });
        person.may.delete(listId);
        if (suspension) person.suspended.set(listId, suspension);
      }
    },
    async undo() {
      const id = world.unsubscribes.pop();
      if (!id) return;
      await mutate("bulkActionUndo", { id });
      for (const person of model.all()) {
        for (const [listId, suspension] of person.suspended) {
          if (suspension.id !== id) continue;
          person.suspended.delete(listId);
          person.may.add(listId);
          if (suspension.isOwed && !person.bars.maybe.has(EVERYTHING)) person.owed.add(listId);
        }
      }
    },
    async replaceList() {
      const [old] = world.lists.splice(pick([0, 1, 2]), 1);
      await mutate("listDelete", { id: old.id });
      await world.addList();
      model.deleteList(old.id);
    },
    async monthPasses() {
      dripline.moveClock({ days: 31 });
      await purgeExpiredDeletions(dripline.app);
      world.unsubscribes.length = 0;
      for (const person of inState("deleted")) model.forget(person, "purged");
    },
    reply: optOut(itsLists, (mail) => dripline.reply(mail, "Unsubscribe")),
    providerUnsubscribe: optOut(only(EVERYTHING), (mail) =>
      dripline.report(subscriptionChangePayload(mail, "UNSUBSCRIBED", now())),
    ),
    complaint: optOut(only(COMPLAINT), (mail) => dripline.report(complaintPayload(mail, now()))),
    async readPages() {
      for (const { mail } of [pick(world.mails), pick(world.mails)].filter(Boolean)) {
        const shown = (await pageAt(linkIn(mail, "preferences"))).match(/\w+@example\.org/)?.[0];
        if (shown) expect(shown).toBe(model.holder(mail.recipient)?.email);
        world.checks[shown ? "pagesShown" : "pagesWithheld"]++;
      }
    },
  };
  return { quiet, all: { ...quiet, ...others } };
}
