import type { List } from "@dripline/db";
import {
  compileEmail,
  renderEmail,
  type EmailContent,
  type FooterLink,
  type TemplateProblem,
  type Tracking,
} from "@dripline/mailer";
import type { Config } from "../../platform/config.ts";
import type { Draft } from "../delivery/message-source.ts";
import { describeProblem } from "./check-content.ts";
import { listMailVariables, type Recipient, type Variables } from "./variables.ts";

/** What a source adds to one reader's email. */
export interface Extras {
  variables?: Variables;
  footerLinks?: FooterLink[];
  tracking?: Tracking;
}

/** Compiles once, and gives a function that personalises for each reader of a list. */
export async function listMailComposer(
  config: Config,
  list: List,
  content: EmailContent,
): Promise<(recipient: Recipient, extras?: Extras) => Draft> {
  const compose = await composer(list, content, { listFooter: true });
  const id = `${list.id}.${new URL(config.publicUrl).hostname}`;
  return (recipient, extras = {}) => {
    const variables = { ...extras.variables, ...listMailVariables(config, list, recipient) };
    const draft = compose(variables, recipient.timeZone ?? list.timeZone, extras);
    if (!draft.ok) return draft;
    const listIdentity = { id, name: list.name, unsubscribeUrl: variables.unsubscribe_url };
    return { ok: true, email: { ...draft.email, toName: recipient.name, list: listIdentity } };
  };
}

/** The same for any mail from a list's sender, given the variables. */
export async function composer(
  list: List,
  { subject, body, format }: EmailContent,
  options: { listFooter: boolean },
): Promise<(variables: Variables, timeZone: string, extras?: Omit<Extras, "variables">) => Draft> {
  const compiled = await compileEmail({ subject, body, format }, options);
  const sender = { from: { address: list.fromEmail, name: list.fromName }, replyTo: list.replyTo };
  return (variables, timeZone, { footerLinks, tracking } = {}) => {
    if (!compiled.ok) return unrenderable(compiled.problems);
    const rendered = renderEmail(compiled.template, variables, { timeZone, footerLinks, tracking });
    return rendered.ok
      ? { ok: true, email: { ...sender, ...rendered.email } }
      : unrenderable([rendered.problem]);
  };
}

function unrenderable(problems: TemplateProblem[]): Draft {
  const details = problems.map(describeProblem).join(" ");
  return { ok: false, reason: `The email could not be rendered. ${details}` };
}
