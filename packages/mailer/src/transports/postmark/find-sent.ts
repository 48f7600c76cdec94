import type { SentMessage } from "../transport.ts";
import type { Connection } from "./connection.ts";
import { partialAnswer, search } from "./search.ts";

const PURPOSE = "ask Postmark what it has sent";
const HOUR = 3600;

const easternClock = new Intl.DateTimeFormat("sv-SE", {
  timeZone: "America/New_York",
  dateStyle: "short",
  timeStyle: "medium",
});

/** Postmark's search takes times on a clock in New York. This gives one as a number of seconds. */
function easternSeconds(moment: Date, secondsLater = 0): number {
  const reading = easternClock.format(moment.getTime() + secondsLater * 1000);
  return Date.parse(`${reading.replace(" ", "T")}Z`) / 1000;
}

const written = (seconds: number): string => new Date(seconds * 1000).toISOString().slice(0, 19);

export async function* findSent(
  connection: Connection,
  from: Date,
  to: Date,
): AsyncIterable<SentMessage[]> {
  // An hour comes twice each autumn, and Postmark does not say which one it would take.
  const first = Math.min(easternSeconds(from), easternSeconds(from, HOUR) - HOUR);
  const last = easternSeconds(to) + 2 * HOUR;
  for (const stream of new Set(Object.values(connection.streams))) {
    yield* findBetween(connection, stream, first, last);
  }
}

/** Halves the time until Postmark will list all that is in it. */
async function* findBetween(
  connection: Connection,
  messagestream: string,
  first: number,
  last: number,
): AsyncIterable<SentMessage[]> {
  const filter = { messagestream, fromdate: written(first), todate: written(last) };
  // There may be thousands of pages, and one failure must not waste them all.
  const found = await search(connection, PURPOSE, filter, { triesPerPage: 6 });
  if (found) {
    yield found;
    return;
  }
  if (last - first < 2) throw partialAnswer(PURPOSE);
  // The halves share a second, since a bound may or may not take in its fractions.
  const middle = Math.floor((first + last) / 2);
  yield* findBetween(connection, messagestream, first, middle);
  yield* findBetween(connection, messagestream, middle, last);
}
