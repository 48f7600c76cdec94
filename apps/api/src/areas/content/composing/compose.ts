import type { List } from "@dripline/db";
import {
  compileEmail,
  renderEmail,
  withFields,
  type EmailContent,
  type FooterLink,
  type TemplateProblem,
  type Tracking,
} from "@dripline/mailer";
import type { Draft } from "../../delivery/index.ts";
import { brandOf, type RenderServices } from "./brand.ts";
import { describeProblem } from "./check-content.ts";
import { collectInlineImages, loadInlineImages } from "./inline-images.ts";
import type { ListMail } from "./list-mail.ts";
import { listMailVariables, type Recipient, type Variables } from "./variables.ts";

/** What a source adds to one reader's email. */
export interface Extras {
  variables?: Variables;
  footerLinks?: FooterLink[];
  tracking?: Tracking;
}

/** The `List-Id` of all of a list's mail. */
export function listHeaderId(config: RenderServices["config"], listId: string): string {
  return `${listId}.${new URL(config.publicUrl).hostname}`;
}

/** Compiles once, and gives a function that personalises for each reader of a list. */
export async function listMailComposer(
  services: RenderServices,
  list: List,
  mail: ListMail,
): Promise<(recipient: Recipient, extras?: Extras) => Draft> {
  const { config } = services;
  const compose = await composer(services, list, mail, { listFooter: true });
  const id = listHeaderId(config, list.id);
  return (recipient, extras = {}) => {
    const variables = withFields(
      extras.variables ?? {},
      listMailVariables(config, list, recipient),
    );
    const draft = compose(variables, recipient.timeZone ?? list.timeZone, extras);
    if (!draft.ok) return draft;
    const listIdentity = { id, name: list.name, unsubscribeUrl: variables.unsubscribe_url };
    return {
      ok: true,
      email: withFields(draft.email, { toName: recipient.name, list: listIdentity }),
    };
  };
}

/** The same for any mail from a list's sender, given the variables. */
export async function composer(
  services: RenderServices,
  list: List,
  mail: EmailContent & Partial<ListMail>,
  { listFooter }: { listFooter: boolean },
): Promise<(variables: Variables, timeZone: string, extras?: Omit<Extras, "variables">) => Draft> {
  const branding = await brandOf(services, list, mail.layoutId);
  const compiled = await compileEmail(mail, { ...branding, listFooter });
  if (!compiled.ok) return () => unrenderable(compiled.problems);

  const { template } = compiled;
  const images =
    mail.inlineImages && (await loadInlineImages(services, list.workspaceId, template));
  const from = { address: list.fromEmail, name: list.fromName };
  return (variables, timeZone, { footerLinks, tracking } = {}) => {
    const { imageSource, attachments } = images ? collectInlineImages(images) : {};
    const options = { timeZone, footerLinks, tracking, imageSource };
    const rendered = renderEmail(template, variables, options);
    return rendered.ok
      ? {
          ok: true,
          email: withFields(rendered.email, { from, replyTo: list.replyTo, attachments }),
        }
      : unrenderable([rendered.problem]);
  };
}

function unrenderable(problems: TemplateProblem[]): Draft {
  const details = problems.map(describeProblem).join(" ");
  return { ok: false, reason: `The email could not be rendered. ${details}` };
}
