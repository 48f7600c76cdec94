import type { List } from "@dripline/db";
import { z } from "zod";
import { DAY, HOUR } from "../../../platform/clock.ts";
import { inTransaction, type Work } from "../../../platform/database/work.ts";
import { visitorKey } from "../../../platform/http/client-ip.ts";
import { flatten, type PostedForm } from "../../../platform/http/posted-form.ts";
import { consumeLimit } from "../../../platform/http/rate-limit.ts";
import { refusal } from "../../../platform/input/input-error.ts";
import { parseInput, storableText } from "../../../platform/input/parse-input.ts";
import { canonicalTimeZone } from "../../../platform/input/time-zone.ts";
import type { Services } from "../../../platform/services.ts";
import {
  changeConsent,
  ensureSubscriber,
  ensureVisitor,
  formFieldsOf,
  parseFieldChanges,
  requestConsent,
  subscriberInput,
  withoutBlanks,
  type NewSubscriber,
} from "../../audience/index.ts";
import { queueConfirmation } from "./confirmation-email.ts";

export interface SignUp {
  listKey: string;
  email?: unknown;
  name?: unknown;
  timeZone?: unknown;
  fields?: Record<string, unknown> | null;
  /** The honeypot: a field that people never see. */
  website?: unknown;
  /** Whatever else a form posted. */
  ignored?: PostedForm["entries"];
}

export interface SignUpAnswer {
  message: string;
  redirectUrl: string | null;
  /** The names of the values that the list has no place for. */
  ignoredFields: string[];
}

const SIGN_UPS_PER_ADDRESS = 5;
const MAX_IGNORED = { fields: 50, nameLength: 100, valueLength: 500 };
/** A form that does double duty may post these. Only their names are kept. */
const SECRET = /pass|pwd|secret|token|nonce|csrf|captcha|card|cvv|cvc|iban/i;

const signUpInput = subscriberInput.omit({ tags: true }).extend({
  // The browser fills this in unseen, so an unknown zone is no reason to refuse a visitor.
  timeZone: z.string().transform(canonicalTimeZone).nullish().catch(null),
});

export async function findOpenList({ db }: Services, listKey: string): Promise<List> {
  const list = await db.list.findUnique({ where: { publicKey: storableText(listKey) } });
  if (!list) throw refusal("NOT_FOUND", "listKey", "This sign-up form does not exist.");
  if (!list.formOpen)
    throw refusal("NOT_ALLOWED", "listKey", "This list is not taking sign-ups right now.");
  return list;
}

/** A visitor's sign-up, by any route. The answer does not say whether the address was known. */
export async function subscribe(
  services: Services,
  { ignored: others = [], ...input }: SignUp,
  ip: string | null,
): Promise<SignUpAnswer> {
  const list = await findOpenList(services, input.listKey);
  const { person, unasked } = await parseSignUp(services, list, input);
  const ignored = traceOf([...others, ...unasked]);
  const ignoredFields = Object.keys(ignored);
  if (input.website) return { ...thanks(list), ignoredFields };
  await consumeLimits(services, list, person.email, ip);

  const trace = ignoredFields.length > 0 ? { ignored } : undefined;
  const wasActive = await inTransaction(services, (work) => join(work, list, person, ip, trace));
  return wasActive && list.alreadySubscribedUrl
    ? {
        message: "You are already subscribed.",
        redirectUrl: list.alreadySubscribedUrl,
        ignoredFields,
      }
    : { ...thanks(list), ignoredFields };
}

type Visitor = Omit<NewSubscriber, "createdAt">;

/** A visitor can fill in only the list's form fields. Others are no error: a pasted form may be out of date. */
async function parseSignUp(
  { db }: Services,
  list: List,
  input: SignUp,
): Promise<{ person: Visitor; unasked: PostedForm["entries"] }> {
  const { fields: given, ...person } = parseInput(signUpInput, input);
  const formFields = await formFieldsOf(db, list);
  const isAsked = ([key]: [string, unknown]): boolean =>
    formFields.some((field) => field.key === key);
  const entries = Object.entries(given ?? {});
  const changes = parseFieldChanges(formFields, Object.fromEntries(entries.filter(isAsked)));
  return {
    person: { ...person, fields: withoutBlanks(changes) },
    unasked: flatten("fields", Object.fromEntries(entries.filter((entry) => !isAsked(entry)))),
  };
}

/** What the consent record keeps of values that have no other place, by name. */
function traceOf(entries: PostedForm["entries"]): Record<string, string> {
  const trace = new Map<string, string>();
  for (const entry of entries) {
    const name = storableText(entry.name.slice(0, MAX_IGNORED.nameLength));
    if (entry.value === "" || (trace.size === MAX_IGNORED.fields && !trace.has(name))) continue;
    const all = SECRET.test(name) ? "" : [trace.get(name), entry.value].filter(Boolean).join(", ");
    trace.set(name, storableText(all.slice(0, MAX_IGNORED.valueLength)));
  }
  return Object.fromEntries(trace);
}

export function thanks(list: List): Omit<SignUpAnswer, "ignoredFields"> {
  return {
    message: list.doubleOptIn
      ? "Almost there. Check your inbox for an email that asks you to confirm."
      : "Thank you for signing up. Keep an eye on your inbox.",
    redirectUrl: list.thankYouUrl,
  };
}

/** Resolves to whether they were on the list already. */
async function join(
  work: Work,
  list: List,
  person: Visitor,
  ip: string | null,
  trace?: { ignored: Record<string, string> },
): Promise<boolean> {
  const { workspaceId, id: listId } = list;
  const evidence = { source: "FORM", ip } as const;
  const subscriber = await ensureVisitor(work, workspaceId, person);
  if (!subscriber) return false;
  const { id: subscriberId, leftEverything, deletedAt } = subscriber;
  const membership = await work.tx.membership.findFirst({ where: { subscriberId, listId } });
  if (membership?.status === "ACTIVE" && !deletedAt) return true;

  const { email: _typed, ...submitted } = person;
  if (list.doubleOptIn || leftEverything || membership?.status === "UNSUBSCRIBED") {
    const requestId = await requestConsent(work, subscriber, listId, {
      ...evidence,
      submitted: { ...submitted, ...trace },
    });
    await queueConfirmation(work, list, { subscriberId, email: subscriber.email, requestId });
  } else {
    if (deletedAt)
      await ensureSubscriber(work, workspaceId, { ...submitted, email: subscriber.email });
    const members = { workspaceId, listId, subscriberIds: [subscriberId] };
    await changeConsent(work, members, "SUBSCRIBED", {
      ...evidence,
      bySubscriber: { [subscriberId]: { submitted: trace } },
    });
  }
  return false;
}

// The visitor's own limit comes first, so that one visitor cannot use up the list's.
async function consumeLimits(
  services: Services,
  list: List,
  email: string,
  ip: string | null,
): Promise<void> {
  const { perIp, perList } = services.config.signUpsPerHour;
  const message = "There have been too many sign-ups just now. Please try again later.";
  await consumeLimit(
    services,
    { name: "sign-up-visitor", max: perIp, perSeconds: HOUR, message },
    visitorKey(ip),
  );
  await consumeLimit(
    services,
    {
      name: "sign-up-address",
      max: SIGN_UPS_PER_ADDRESS,
      perSeconds: DAY,
      message:
        "This address has signed up several times today. Look for our email, also in your spam folder.",
    },
    `${list.id} ${email}`,
  );
  await consumeLimit(
    services,
    { name: "sign-up-list", max: perList, perSeconds: HOUR, message },
    list.id,
  );
}
