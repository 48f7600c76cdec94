import { LISTS, TAGS } from "./catalogue.ts";

const words = (text: string): string => `string_to_array('${text.replace(/\s+/g, " ")}', ' ')`;

const GIVEN =
  words(`James Mary Robert Linda Michael Sarah David Emma Daniel Olivia Thomas Sophie Ahmed
  Fatima Wei Priya Arjun Carlos Lucia Marco Giulia Lars Ingrid Pierre Camille Kenji Yuki Kwame Amara Ivan
  Olga Noah Hannah Ethan Grace Omar Leila Mateo Nina Victor José Zoë Søren François`);
const FAMILY =
  words(`Smith Johnson Williams Brown Jones Miller Davis Wilson Taylor Clark Walker Young
  Khan Patel Singh Chen Wang Kim Nguyen Tanaka Rossi Ferrari Silva Santos Lopez Martin Dubois Schmidt
  Weber Jansen Larsen Novak Kowalski Okafor Mensah Cohen Murphy Kelly Haddad Petrov Müller García`);
const SYLLABLES = words(
  "ba ker lin mor sen dal ric ton vel ash wick ham ley ford ste gar no pel bru cas",
);
const OTHER_SCRIPTS =
  "ARRAY['Иван Петров', 'Ольга Смирнова', '田中 太郎', '王小明', 'Νίκος Παππάς', 'محمد علي']";
const PROVIDERS =
  words(`gmail.com gmail.com gmail.com gmail.com gmail.com yahoo.com yahoo.com outlook.com
  hotmail.com icloud.com gmx.de proton.me`);
const CITIES = words(
  "London Paris Berlin Madrid Lagos Mumbai Tokyo Toronto Sydney Chicago Lima Oslo",
);
const ZONES = words(
  "Europe/London Europe/Berlin America/New_York America/Los_Angeles Asia/Kolkata",
);

const pick = (choices: string, salt: number): string =>
  `(${choices})[1 + floor(pg_temp.dice(n, ${salt}) * cardinality(${choices}) / 100)]`;

const shares = (percentages: Record<string, number>): string =>
  `(SELECT key AS "name", value::float AS "share", ordinality AS "salt"
    FROM json_each_text('${JSON.stringify(percentages)}') WITH ORDINALITY)`;

/** Subscribers who arrived evenly over a year, with their lists, consent and tags. */
export function peopleStatements(count: number): string[] {
  return [
    // A percentage that is the same on every run.
    `CREATE FUNCTION pg_temp.dice(n bigint, salt bigint) RETURNS float LANGUAGE sql IMMUTABLE
       RETURN (hashint8extended(n, salt) & 1048575)::float / 10485.76`,
    // The id that a row made at that moment would have had.
    `CREATE FUNCTION pg_temp.id_at(moment timestamptz, n bigint) RETURNS uuid LANGUAGE sql STABLE
       RETURN encode(int8send((date_part('epoch', moment) * 1000)::bigint << 16 | 28672)
         || int8send(n | (1::bigint << 63)), 'hex')::uuid`,

    `CREATE TEMP TABLE person AS
     WITH named AS MATERIALIZED (
       SELECT n, now() - interval '365 days' * (1 - n / ${count + 1}::float) AS "at", ${pick(GIVEN, 1)} AS "given",
         CASE WHEN pg_temp.dice(n, 2) < 50 THEN ${pick(FAMILY, 3)}
           ELSE initcap(${pick(SYLLABLES, 4)} || ${pick(SYLLABLES, 5)} || ${pick(SYLLABLES, 6)}) END AS "family",
         CASE WHEN pg_temp.dice(n, 7) < 80 THEN ${pick(PROVIDERS, 8)}
           ELSE ${pick(SYLLABLES, 9)} || ${pick(SYLLABLES, 10)} || ${pick(SYLLABLES, 11)} || '.example' END AS "domain"
       FROM generate_series(1, ${count}) n)
     SELECT n, "at", pg_temp.id_at("at", n) AS "id", (SELECT "id" FROM "Workspace") AS "workspaceId",
       translate(lower("given" || CASE WHEN n % 3 = 0 THEN '.' ELSE '' END || "family"), 'éëøçüí', 'eeocui')
         || n || '@' || "domain" AS "email",
       CASE WHEN pg_temp.dice(n, 12) < 2 THEN ${pick(OTHER_SCRIPTS, 13)}
         WHEN pg_temp.dice(n, 12) < 90 THEN "given" || ' ' || "family" END AS "name",
       CASE WHEN pg_temp.dice(n, 14) < 6 THEN 'UNSUBSCRIBED' WHEN pg_temp.dice(n, 14) < 8 THEN 'PENDING'
         ELSE 'ACTIVE' END::"MembershipStatus" AS "status",
       n % 1000 = 1 AS "deleted"
     FROM named`,
    // One in 500 signed up a second time, with a plus tag or a typo.
    `UPDATE person SET "email" = CASE WHEN earlier."email" LIKE '%@gmail.com'
       THEN replace(earlier."email", '@gmail', '@gmial') ELSE replace(earlier."email", '@', '+news@') END
     FROM person earlier WHERE person.n % 500 = 0 AND earlier.n = person.n - 250`,
    "ANALYZE person",

    `INSERT INTO "Subscriber" ("id", "workspaceId", "email", "name", "timeZone", "fields", "createdAt", "deletedAt")
     SELECT "id", "workspaceId", "email", "name", ${pick(ZONES, 15)},
       CASE WHEN pg_temp.dice(n, 16) < 30 THEN '{}' ELSE jsonb_build_object('city', ${pick(CITIES, 17)},
         'orders', floor(100 / (1 + pg_temp.dice(n, 18))), 'renews', ("at" + interval '1 year')::date) END,
       "at", CASE WHEN "deleted" THEN now() - interval '1 day' END
     FROM person ORDER BY n`,
    `INSERT INTO "Membership" ("id", "workspaceId", "listId", "subscriberId", "status", "deleted", "createdAt", "changedAt")
     SELECT pg_temp.id_at("at", n * 10 + "salt"), p."workspaceId", l."id", p."id", "status", "deleted", "at", "at"
     FROM person p, ("List" l JOIN ${shares(LISTS)} shares USING ("name"))
     WHERE pg_temp.dice(n, 20 + "salt") < "share" ORDER BY n`,
    `INSERT INTO "Consent" ("id", "workspaceId", "membershipId", "action", "source", "ip", "occurredAt")
     SELECT "id", "workspaceId", "id", CASE "status" WHEN 'ACTIVE' THEN 'SUBSCRIBED' WHEN 'PENDING' THEN 'REQUESTED'
       ELSE 'UNSUBSCRIBED' END::"ConsentAction", 'FORM', '192.0.2.1', "createdAt"
     FROM "Membership"`,
    `INSERT INTO "SubscriberTag" ("workspaceId", "subscriberId", "tagId", "deleted")
     SELECT p."workspaceId", p."id", t."id", "deleted"
     FROM person p, ("Tag" t JOIN ${shares(TAGS)} shares USING ("name"))
     WHERE pg_temp.dice(n, 30 + "salt") < "share" ORDER BY n`,
    `INSERT INTO "Suppression" ("id", "workspaceId", "email", "reason", "createdAt")
     SELECT "id", "workspaceId", "email",
       CASE WHEN n % 20 = 0 THEN 'COMPLAINT' ELSE 'HARD_BOUNCE' END::"SuppressionReason", "at"
     FROM person WHERE pg_temp.dice(n, 14) < 2`,
  ];
}
