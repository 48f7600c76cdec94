import type { List, Subscriber } from "@dripline/db";
import type { Config } from "../../../platform/config/config.ts";
import { NO_ID } from "../../../platform/database/ids.ts";
import { readerLink, requestLink, type RequestLink } from "../../../platform/security/links.ts";

export type Variables = Record<string, unknown>;

export type Recipient = Pick<Subscriber, "id" | "email" | "name" | "timeZone" | "fields"> & {
  tags: string[];
  /** The message that they are being sent, so that an unsubscribe can be attributed to it. */
  messageId?: string;
  addressKey?: string;
};

export type ListDetails = Pick<
  List,
  | "id"
  | "name"
  | "company"
  | "address"
  | "city"
  | "state"
  | "postalCode"
  | "country"
  | "phone"
  | "permissionReminder"
>;

/** Stands in for a reader in previews, checks and tests. Its links change nothing. */
export const SAMPLE_RECIPIENT: Recipient = {
  id: NO_ID,
  email: "reader@example.com",
  name: "Sample Reader",
  timeZone: null,
  fields: {},
  tags: [],
};

/** What a template can use in mail to a list. Templates rely on these names: never remove one. */
export function listMailVariables(
  config: Config,
  list: ListDetails,
  recipient: Recipient,
): Variables & { unsubscribe_url: string } {
  const { id: subscriberId, messageId, addressKey } = recipient;
  const reader = { subscriberId, listId: list.id, messageId, addressKey };
  return {
    name: recipient.name,
    first_name: firstName(recipient.name),
    email: recipient.email,
    fields: recipient.fields,
    tags: recipient.tags,
    list: listVariables(list),
    unsubscribe_url: readerLink(config, "unsubscribe", reader),
    preferences_url: readerLink(config, "preferences", reader),
  };
}

/** Anyone can ask for this mail to go to any address, so it gets nothing that they typed. */
export function confirmationVariables(
  config: Config,
  list: ListDetails,
  link: RequestLink = { requestId: NO_ID },
): Variables {
  return { list: listVariables(list), confirm_url: requestLink(config, "confirm", link) };
}

function listVariables(list: ListDetails): Variables {
  const region = [list.state, list.postalCode].filter(Boolean).join(" ");
  return {
    name: list.name,
    company: list.company,
    address: list.address,
    city: list.city,
    state: list.state,
    postal_code: list.postalCode,
    country: list.country,
    phone: list.phone,
    postal_address: [list.company, list.address, list.city, region, list.country]
      .filter(Boolean)
      .join(", "),
    permission_reminder: list.permissionReminder,
  };
}

/** "Jo Doe", "Doe, Jo" and "Jo Doe, PhD" all give "Jo". */
export function firstName(name: string | null): string | null {
  const [before = [], after = []] = (name ?? "").split(",").map((part) => part.match(/\S+/g) ?? []);
  return (before.length === 1 ? after[0] : undefined) ?? before[0] ?? null;
}
