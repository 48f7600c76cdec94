import type { Context } from "hono";
import { html } from "hono/html";
import { DAY } from "../../../platform/clock.ts";
import { inTransaction } from "../../../platform/database/work.ts";
import type { PublicPage } from "../../../platform/http/public-page.ts";
import { consumeLimit } from "../../../platform/http/rate-limit.ts";
import type { HttpEnvironment } from "../../../platform/http/routes.ts";
import { InputError, refusal } from "../../../platform/input/input-error.ts";
import { parseInput } from "../../../platform/input/parse-input.ts";
import type { Reader } from "../../../platform/security/links.ts";
import type { Services } from "../../../platform/services.ts";
import {
  addressKeyOf,
  optOut,
  subscriberInput,
  type Addressee,
  type Evidence,
  type FollowedLink,
} from "../../audience/index.ts";
import { EMAIL_INPUT } from "./field-inputs.ts";

export interface Leaving {
  reader: Reader;
  link: FollowedLink;
  /** None means everything. */
  listIds: string[];
  source: Evidence["source"];
  /** What they entered, if the link no longer says who they are. */
  typedEmail: unknown;
}

const TYPED_ADDRESSES = {
  name: "typed-unsubscribe",
  max: 5,
  perSeconds: DAY,
  message:
    "This link has been used several times today. Reply to the email, and ask to be removed.",
};

/** Stores a link's opt-out. If it cannot, it gives the page that says so. */
export async function leaveByLink(
  services: Services,
  context: Context<HttpEnvironment>,
  leaving: Leaving,
): Promise<PublicPage | null> {
  const { reader, link, listIds, source, typedEmail } = leaving;
  if (!link.addressee && typedEmail === undefined) return { ...askForAddress(), status: 409 };
  try {
    const addressee = link.addressee ?? (await typedAddressee(services, leaving));
    const evidence = { source, ip: context.var.ip, messageId: reader.messageId };
    await inTransaction(services, (work) => optOut(work, addressee, listIds, evidence));
    return null;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...askForAddress(error.message, typedEmail), status: 400 };
  }
}

async function typedAddressee(
  services: Services,
  { reader, link, typedEmail }: Leaving,
): Promise<Addressee> {
  const { email } = parseInput(subscriberInput.pick({ email: true }), { email: typedEmail });
  await consumeLimit(services, TYPED_ADDRESSES, reader.subscriberId);
  const workspaceId =
    link.workspaceId ??
    (await services.db.workspace.findMany()).find(
      ({ id }) => addressKeyOf({ workspaceId: id, email }) === reader.addressKey,
    )?.id;
  if (workspaceId) return { workspaceId, email };
  throw refusal(
    "NOT_FOUND",
    "email",
    "We could not match that address to this email. Check it, or reply to the email and ask to be removed.",
  );
}

export function askForAddress(error?: string, typed?: unknown): PublicPage {
  const content = html`<p>
      This link no longer tells us who you are, so <strong>you are not unsubscribed yet</strong>.
      Enter the address that the email was sent to.
    </p>
    ${error && html`<p class="error" role="alert">${error}</p>`}
    <form method="post">
      <label for="email">Email</label>
      <input
        id="email"
        name="email"
        value="${typeof typed === "string" ? typed : ""}"
        ${EMAIL_INPUT}
      />
      <input type="hidden" name="from" value="page" />
      <button name="action" value="leave">Unsubscribe</button>
    </form>`;
  return { title: "Which address should we remove?", content };
}
