import { yesOrNo } from "../../../../platform/input/yes-or-no.ts";
import { NO_RESULT } from "../files/table.ts";
import type { Profile } from "./column-profile.ts";
import {
  AGREEING,
  AN_ANSWER,
  BEING_WRITTEN_TO,
  EMAIL,
  GONE,
  LABELS,
  NOTES,
  OPTING_IN,
  OPTING_OUT,
  OTHER_CHANNELS,
  OTHER_TOPICS,
  plainWords,
} from "./consent-words.ts";
import { ANY_DATE, isOptOut, statusWord } from "./statuses.ts";

/**
 * What a column that is not understood may say about who can be mailed. `status`: it plainly holds
 * statuses. `question`: it may say no, so nothing is imported until someone decides. `remark`: free
 * text mentions leaving. `flag`: it is yes or no about something that seems unrelated.
 */
export interface ConsentSign {
  kind: "status" | "question" | "remark" | "flag";
  /** The value that most shows it. */
  example: string;
}

interface SensedColumn {
  name: string;
  profile: Profile;
  attributes?: Map<string, Profile>;
}

/** Beside any other value, these are about mail. "Pending" and "confirmed" could be about anything. */
const MAIL_STATUS =
  /^ (?:un ?confirmed|(?:not |non |never )?subscribed|opt(?:ed)? ?in|cleaned|invalid) $/;

/** No list of words is complete, so either the name or any one value is enough to ask. */
export function senseConsent({ name, profile, attributes }: SensedColumn): ConsentSign | null {
  const words = plainWords(name);
  const values = [...profile.values.keys()].filter(Boolean);
  const [first] = values;
  const isAboutMail =
    EMAIL.test(words) || OPTING_IN.test(words.replace(/ opt\w* ?in| subscribed?/, " "));
  if (!first) return null;
  for (const [key, inner] of attributes ?? []) {
    const { kind = "flag" } = senseConsent({ name: key, profile: inner }) ?? {};
    if (kind !== "flag") return { kind: kind === "remark" ? kind : "question", example: key };
  }

  const isCount = profile.isNumbers && values.some((value) => yesOrNo(value) === undefined);
  const answer = isCount ? undefined : values.find((value) => yesOrNo(value) !== undefined);
  const flag: ConsentSign | null = answer ? { kind: "flag", example: answer } : null;
  if (OTHER_CHANNELS.test(words) && !isAboutMail) return flag;

  const isOtherTopic = OTHER_TOPICS.test(words);
  const isLabel = LABELS.test(words) && !/ status /.test(words);
  const leaving = isLabel ? undefined : (values.find(mentionsLeaving) ?? profile.leaving);
  const telling =
    leaving ??
    values.find((value) => {
      if (isOtherTopic || NOTES.test(words)) return false;
      return (
        isOptOut(statusWord(value)) || (values.length > 1 && MAIL_STATUS.test(plainWords(value)))
      );
    });
  if (telling && NOTES.test(words) && !isAboutMail) return { kind: "remark", example: telling };
  if (telling)
    return {
      kind: values.every(statusWord) && !isOtherTopic ? "status" : "question",
      example: telling,
    };

  // A form's checkbox gives its own label, or nothing.
  const isSparse = profile.values.has("") && !isOtherTopic && !isLabel && !NOTES.test(words);
  const ticked = isSparse && values.find((value) => asksForMail(plainWords(value)));
  if (ticked) return { kind: "question", example: ticked };

  return isNamedForConsent(words, values, profile, isAboutMail)
    ? { kind: "question", example: answer ?? profile.examples[0] ?? first }
    : flag;
}

/** An address or a link may have any word in it. */
export function mentionsLeaving(value: string): boolean {
  return !/^\S*(?:@|:\/\/)/.test(value) && OPTING_OUT.test(plainWords(value));
}

function asksForMail(words: string): boolean {
  const isSentence = words.split(" ").length > 5 || /\P{ASCII}{6}/u.test(words);
  return (
    OPTING_IN.test(words) ||
    (isSentence && BEING_WRITTEN_TO.test(words) && !OTHER_CHANNELS.test(words))
  );
}

function isNamedForConsent(
  words: string,
  values: string[],
  profile: Profile,
  isAboutMail: boolean,
): boolean {
  if (values.every((value) => /@|:\/\//.test(value))) return false;
  if (OPTING_OUT.test(words))
    return !/ rate /.test(words) && !values.every((value) => value === "0");

  const hasBlanks = profile.values.has("");
  // With a date for everyone, it only says when.
  if (values.join() === ANY_DATE && !hasBlanks) return false;
  const hasAnswers =
    !(profile.isNumbers && values.some((value) => yesOrNo(value) === undefined)) &&
    values.some(
      (value) =>
        yesOrNo(value) !== undefined || statusWord(value) || AN_ANSWER.test(plainWords(value)),
    );
  const isCheckbox = hasBlanks && values.length === 1 && !/^[\d\W]+$/.test(values.join());
  const isPlain = !OTHER_TOPICS.test(words);

  if (GONE.test(words)) return hasAnswers || (hasBlanks && !profile.isNumbers);
  if (OPTING_IN.test(words)) return isPlain || (hasAnswers && !/ open| click| sent /.test(words));
  if (AGREEING.test(words)) return isPlain || isAboutMail || / marketing /.test(words);
  const mayBeWrittenTo = isAboutMail || BEING_WRITTEN_TO.test(words);
  // "May we contact you?" and "Contact preferences" can be answered in any words.
  const isAsking = /preferen|^ (?:may|can|shall) we /.test(words);
  return (
    mayBeWrittenTo &&
    isPlain &&
    (isAsking ||
      profile.values.has(NO_RESULT) ||
      hasAnswers ||
      (isCheckbox && values[0] !== ANY_DATE))
  );
}

const PAYMENT =
  /^(?:paid|unpaid|succeeded|(?:partially.)?refunded|shipped|fulfilled|processing|completed?|failed|captured|on.hold)$/;

/** A shop's "Status" is that of the order, unless some value is about mail. */
export function isPaymentStatus({ values }: Profile): boolean {
  const all = [...values.keys()].filter(Boolean);
  const isOfOrder = (value: string): boolean =>
    PAYMENT.test(value) || /^(?:pending|cancell?ed)/.test(value);
  return all.every(isOfOrder) && all.some((value) => PAYMENT.test(value) && value !== "failed");
}
