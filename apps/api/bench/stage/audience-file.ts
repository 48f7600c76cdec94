import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";

const FIRST_NAMES = "Ada Ben Chloé Dmitri Elif Femi Grace Hiro Inês Jon Łucja Mei Noor".split(" ");
const LAST_NAMES = "Adeyemi Brown Costa Dubois Evans Fischer García Haddad Ito Jones Kim".split(
  " ",
);
const DOMAINS = ["example.com", "example.org", "mail.example.net"];
const PLACES = [
  "Lisbon,Europe/Lisbon",
  "Chicago,America/Chicago",
  "Lagos,Africa/Lagos",
  "Osaka,Asia/Tokyo",
  "Zürich,Europe/Zurich",
  "Perth,Australia/Perth",
  ",",
];

const pick = (choices: string[], number: number): string => choices[number % choices.length] ?? "";

function* lines(count: number): Generator<string> {
  yield "email,name,created_at,city,time_zone\n";
  for (let number = 0; number < count; number++) {
    const name = `${pick(FIRST_NAMES, number)} ${pick(LAST_NAMES, number)}`;
    // Scattered, as real addresses are, so that they do not all land at one end of an index.
    const tag = (Math.imul(number, 2654435761) >>> 0).toString(36);
    const joined = new Date(Date.UTC(2024, 0, 1) + number * 30_000).toISOString();
    yield `${tag}.reader@${pick(DOMAINS, number)},${name},${joined},${pick(PLACES, number)}\n`;
  }
}

/** A subscriber export of made-up people, the same every time. */
export function writeAudienceFile(path: string, count: number): Promise<void> {
  return pipeline(lines(count), createWriteStream(path));
}
