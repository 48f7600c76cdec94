// What Dripline promises about people, written from the docs and with no knowledge of its tables.
// Where the docs leave room, the model holds a lower and an upper bound, and checks only outside them.

/** Besides a list's id, a bar can be one of these. */
export const EVERYTHING = "everything";
export const COMPLAINT = "complaint";

const addAll = (set, items) => [...items].forEach((item) => set.add(item));
/** `sure` bars must hold. `maybe` ones excuse a refusal, and include the sure ones. */
const noBars = () => ({ sure: new Set(), maybe: new Set() });

export function peopleModel() {
  const people = [];
  const freeAddresses = new Map();
  const barsAt = (email) =>
    freeAddresses.get(email) ?? freeAddresses.set(email, noBars()).get(email);
  const present = (person) => (person.mergedInto ? present(person.mergedInto) : person);
  const all = () => people.filter((person) => !person.mergedInto);
  const holder = (email) => all().find((person) => person.own.has(email));

  function addBars(to, from) {
    addAll(to.sure, from.sure);
    addAll(to.maybe, from.maybe);
  }

  /** Bars reach every address that a person has had, unless it is someone else's by now. */
  function cover(person) {
    for (const email of person.earlier) {
      addAll(barsAt(email).maybe, person.bars.maybe);
      if (!holder(email)) addAll(barsAt(email).sure, person.bars.sure);
    }
  }

  function bar(person, bars, { isSure = true } = {}) {
    addAll(person.bars.maybe, bars);
    if (isSure) addAll(person.bars.sure, bars);
    if (isSure && bars.includes(EVERYTHING)) addAll(person.bars.sure, person.owed);
    for (const listId of [...person.may, ...person.suspended.keys()]) {
      if (!bars.includes(listId) && !bars.includes(EVERYTHING)) continue;
      const wasSuspended = person.suspended.delete(listId);
      person.owed.delete(listId);
      if (isSure) person.may.delete(listId);
      else if (wasSuspended) person.may.add(listId);
    }
    cover(person);
  }

  function take(person, email) {
    person.own.add(email);
    person.earlier.delete(email);
    person.email = email;
    const { sure, maybe } = barsAt(email);
    addAll(person.bars.maybe, maybe);
    bar(person, [...sure]);
    sure.clear();
  }

  function forget(person, state) {
    Object.assign(person, { state, may: new Set(), owed: new Set(), suspended: new Map() });
  }

  const isBarred = ({ sure }, listId) => sure.has(listId) || sure.has(EVERYTHING);
  const isInDoubt = ({ maybe }, listId) => maybe.has(listId) || maybe.has(EVERYTHING);

  function merge(kept, other) {
    other.mergedInto = kept;
    addAll(kept.own, other.own);
    addAll(kept.earlier, other.earlier);
    for (const email of kept.own) kept.earlier.delete(email);
    // A sign-up that is pending on the kept side may stand.
    for (const listId of other.owed) if (!kept.asked.has(listId)) kept.owed.add(listId);
    for (const key of ["may", "asked"]) addAll(kept[key], other[key]);
    for (const listId of [...kept.suspended.keys(), ...other.suspended.keys()]) {
      kept.suspended.delete(listId);
      kept.may.add(listId);
    }
    addBars(kept.bars, other.bars);
    const doubts = [...kept.may].filter((listId) =>
      [kept, other].some(({ bars }) => isInDoubt(bars, listId)),
    );
    bar(kept, doubts, { isSure: false });
    bar(kept, [...kept.bars.sure]);
  }

  return {
    all,
    holder,
    present,
    bar,
    forget,
    merge,
    isInDoubt: (email, listId) => isInDoubt(holder(email)?.bars ?? barsAt(email), listId),
    hasDoubts: (email) => (holder(email)?.bars ?? barsAt(email)).maybe.size > 0,
    earlierHolders: (email) => all().filter((person) => person.earlier.has(email)),

    /** The person whom an address means, now that Dripline has them as a subscriber. */
    arrive(email) {
      let person = holder(email);
      if (!person) {
        person = { own: new Set(), earlier: new Set(), asked: new Set(), bars: noBars() };
        forget(person, "live");
        people.push(person);
        take(person, email);
      }
      if (person.state === "erased") {
        // Only the address that confirmed comes back.
        addAll(
          person.earlier,
          [...person.own].filter((each) => each !== email),
        );
        person.own = new Set([email]);
        cover(person);
      }
      if (person.state !== "live") forget(person, "live");
      return person;
    },

    /** On the owner's word, or a single opt-in. */
    join(person, listId) {
      if (isBarred(person.bars, listId) || person.suspended.has(listId)) return;
      person.may.add(listId);
      if (!isInDoubt(person.bars, listId)) person.owed.add(listId);
    },

    confirm(person, listId, allListIds) {
      if (person.bars.maybe.delete(EVERYTHING)) {
        addAll(person.bars.maybe, allListIds);
        person.bars.sure.delete(EVERYTHING);
      }
      for (const set of [person.bars.sure, person.bars.maybe, person.suspended, person.asked])
        set.delete(listId);
      person.may.add(listId);
      person.owed.add(listId);
    },

    /** Whoever had left it may now count as having left everything. */
    deleteList(listId) {
      for (const { maybe } of [...all().map(({ bars }) => bars), ...freeAddresses.values()])
        if (maybe.has(listId)) maybe.add(EVERYTHING);
    },

    edit(person, email) {
      const gone = holder(email);
      if (gone && gone !== person) {
        forget(gone, "purged");
        merge(person, gone);
      }
      const old = person.email;
      person.own.delete(old);
      person.earlier.add(old);
      take(person, email);
    },

    mayGet: (person, listId) =>
      person.state === "live" && person.may.has(listId) && !person.bars.sure.has(COMPLAINT),
    mustGet: (person, listId) =>
      person.state === "live" && person.owed.has(listId) && !person.bars.maybe.has(COMPLAINT),
  };
}
