import { nextSendTime } from "../areas/mailings/sequences/schedule/next-send-time.ts";

export const IMPACT = `query ($sequenceId: ID!, $change: SequenceChangeInput!) {
  sequenceImpact(sequenceId: $sequenceId, change: $change) {
    impact { movedCount mailedWithinHourCount finishingCount catchUp { peopleCount byDefault } } userErrors { field } } }`;

/**
 * The rules of a sequence, written as simply as they can be: in memory, with every edit applied to
 * everyone at once. It shares only `nextSendTime` with the product, which has tests of its own.
 */
export function sequenceModel() {
  const model = {
    followUps: [],
    people: [],
    sequencePaused: false,
    sendingPaused: false,
    sent: [],
  };

  function nextFor(person, now) {
    const followUp = model.followUps.find(({ id, published }) => published && !person.done.has(id));
    if (!followUp || person.paused || person.left) return null;
    return { followUp, at: nextSendTime(person.previous, followUp, person.timeZone ?? "UTC", now) };
  }

  return Object.assign(model, {
    nextFor,
    publish(followUp, catchUp) {
      const published = model.followUps.filter((each) => each.published || each === followUp);
      const [earlier, later] = [
        published.slice(0, published.indexOf(followUp)),
        published.slice(published.indexOf(followUp) + 1),
      ];
      followUp.published = true;
      if (catchUp ?? later.length === 0) return;
      for (const { done } of model.people) {
        const isDone = ({ id }) => done.has(id);
        if (earlier.every(isDone) && (later.length === 0 || later.some(isDone)))
          done.add(followUp.id);
      }
    },
    /** What a running worker does from `start` to `end`. */
    run(start, end) {
      if (model.sequencePaused || model.sendingPaused) return;
      for (const person of model.people) {
        for (
          let next = nextFor(person, start);
          next && next.at <= end;
          next = nextFor(person, next.at)
        ) {
          const { subject, sendWindows, id } = next.followUp;
          model.sent.push({
            email: person.email,
            subject,
            at: next.at,
            sendWindows,
            timeZone: person.timeZone ?? "UTC",
          });
          person.done.add(id);
          person.previous = next.at;
        }
      }
    },
  });
}
