import type { List } from "@dripline/db";
import { z } from "zod";
import { DAY, HOUR } from "../../../platform/clock.ts";
import { inTransaction, type Work } from "../../../platform/database/work.ts";
import { visitorKey } from "../../../platform/http/client-ip.ts";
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
}

export interface SignUpAnswer {
  message: string;
  redirectUrl: string | null;
}

const SIGN_UPS_PER_ADDRESS = 5;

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
  input: SignUp,
  ip: string | null,
): Promise<SignUpAnswer> {
  const list = await findOpenList(services, input.listKey);
  const person = await parseSignUp(services, list, input);
  if (input.website) return thanks(list);
  await consumeLimits(services, list, person.email, ip);

  const wasActive = await inTransaction(services, (work) => join(work, list, person, ip));
  return wasActive && list.alreadySubscribedUrl
    ? { message: "You are already subscribed.", redirectUrl: list.alreadySubscribedUrl }
    : thanks(list);
}

type Visitor = Omit<NewSubscriber, "createdAt">;

/** A visitor can fill in only the list's form fields. Others are ignored: a pasted form may be out of date. */
async function parseSignUp({ db }: Services, list: List, input: SignUp): Promise<Visitor> {
  const { fields: given, ...person } = parseInput(signUpInput, input);
  const formFields = await formFieldsOf(db, list);
  const asked = Object.entries(given ?? {}).filter(([key]) =>
    formFields.some((field) => field.key === key),
  );
  return {
    ...person,
    fields: withoutBlanks(parseFieldChanges(formFields, Object.fromEntries(asked))),
  };
}

export function thanks(list: List): SignUpAnswer {
  return {
    message: list.doubleOptIn
      ? "Almost there. Check your inbox for an email that asks you to confirm."
      : "Thank you for signing up. Keep an eye on your inbox.",
    redirectUrl: list.thankYouUrl,
  };
}

/** Resolves to whether they were on the list already. */
async function join(work: Work, list: List, person: Visitor, ip: string | null): Promise<boolean> {
  const { workspaceId, id: listId } = list;
  const evidence = { source: "FORM", ip } as const;
  const subscriber = await ensureVisitor(work, workspaceId, person);
  if (!subscriber) return false;
  const { id: subscriberId, leftEverything, deletedAt } = subscriber;
  const membership = await work.tx.membership.findFirst({ where: { subscriberId, listId } });
  if (membership?.status === "ACTIVE" && !deletedAt) return true;

  const { email: _typed, ...submitted } = person;
  if (list.doubleOptIn || leftEverything || membership?.status === "UNSUBSCRIBED") {
    const requestId = await requestConsent(work, subscriber, listId, { ...evidence, submitted });
    await queueConfirmation(work, list, { subscriberId, email: subscriber.email, requestId });
  } else {
    if (deletedAt)
      await ensureSubscriber(work, workspaceId, { ...submitted, email: subscriber.email });
    const members = { workspaceId, listId, subscriberIds: [subscriberId] };
    await changeConsent(work, members, "SUBSCRIBED", evidence);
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
