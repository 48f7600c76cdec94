import { Prisma } from "@dripline/db";
import { searchText } from "../../../platform/database/search-text.ts";

const { sql } = Prisma;

// These must stay the same as in the indexes Subscriber_search and Subscriber_search_accented.
const SEARCHED = sql`(comparable_address(s."email") || ' ' || comparable(coalesce(s."name", '')))`;
const IS_ACCENTED = sql`(octet_length(s."name") > length(s."name") OR strpos(s."email", 'xn--') > 0)`;

/** A condition on `"Subscriber" s` that an index can answer, or null if there is nothing to look for. */
export function searchCondition(search: string | null | undefined): Prisma.Sql | null {
  const text = searchText(search);
  if (!text) return null;
  const like = (pattern: string): Prisma.Sql => sql`${SEARCHED} LIKE comparable(${pattern})`;

  if (/\P{ASCII}/u.test(text))
    return sql`(${IS_ACCENTED} AND ${like(`%${text}%`)} AND search_key(${SEARCHED}) LIKE search_key(comparable(${`%${text}%`})))`;
  // So short a text has a trigram only as the start of a word.
  if (/^[a-z\d]{1,2}$/i.test(text)) return sql`(${like(`${text}%`)} OR ${like(`% ${text}%`)})`;
  return like(`%${text}%`);
}
