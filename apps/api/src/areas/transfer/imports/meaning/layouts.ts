import type { DateOrder } from "../../../../platform/input/dates.ts";
import { dictionary, fold } from "../../../../platform/input/words.ts";
import type { ColumnTarget, Meaning } from "./import-options.ts";

/** How one service's export differs from what column names say by themselves. */
export interface Layout {
  source: string;
  /** Any one of these sets of columns identifies it. */
  marks: string[];
  columns?: (header: string) => ColumnTarget | undefined;
  /** Columns that it does not name are left out, where others would become fields. */
  ignores?: RegExp;
  statuses?: (value: string) => Meaning | undefined;
  /** Applies only to dates in its own format: a spreadsheet may have rewritten them. */
  dates?: { order: DateOrder; spelling: RegExp };
  tagSeparator?: string;
  /** A warning for when the file has no column that marks opt-outs. */
  caution?: string;
}

const columns = dictionary<ColumnTarget>;

export const DRIPLINE: Layout = {
  source: "Dripline",
  marks: ["liststatus consentsource suppressionreason"],
  columns: columns({ IGNORE: "lists" }),
  tagSeparator: ",",
};

export const MAILCHIMP: Layout = {
  source: "Mailchimp",
  marks: ["memberrating", "leid euid", "optintime confirmtime"],
  ignores:
    /^(memberrating|latitude|longitude|gmtoff|dstoff|lastchanged|leid|euid|unsub(campaign|reason).*|cleancampaign.*|sms.*)$/,
  tagSeparator: ",",
  caution:
    "Mailchimp puts those who unsubscribed or bounced in files of their own. Import the whole zip to bring them too.",
};

export const BREVO: Layout = {
  source: "Brevo",
  marks: [
    "addedtime modifiedtime",
    "blocklisted addedtime",
    "blocklisted subscribed",
    "emailblacklisted",
  ],
  columns: columns({ CONFIRMED: "optin doubleoptin", IGNORE: "smsblacklisted" }),
  dates: { order: "DAY_FIRST", spelling: /^\d\d-\d\d-\d{4}/ },
  caution:
    "Brevo marks those who unsubscribed only in the _BLOCKLISTED column, and this file has none. Export again with it, or they will look subscribed.",
};

export const LISTMONK: Layout = {
  source: "listmonk",
  marks: ["uuid attributes status"],
  caution:
    "listmonk shows people who left a list, or never confirmed, as enabled. Export each list with a filter on the subscription status.",
};

const LAYOUTS: Layout[] = [
  DRIPLINE,
  MAILCHIMP,
  BREVO,
  LISTMONK,
  {
    source: "AWeber",
    marks: ["adtracking", "stoptime", "stopstatus"],
    ignores: /^(latitude|longitude|dmacode|areacode|addmethod)$/,
    dates: { order: "MONTH_FIRST", spelling: /^\d\d?\/\d\d?\/\d\d\b/ },
    // Most active people there are "Not Verified", so it does not mean pending.
    statuses: dictionary({ ACTIVE: "verified notverified" }),
    caution: "AWeber puts those who unsubscribed in inactive_leads.csv. Import that too.",
  },
  {
    source: "MailerLite",
    marks: [
      "subscriber subscribed",
      "subscriber opens",
      "subscriber groups",
      "subscriber unsubscribedat",
    ],
    columns: columns({ EMAIL: "subscriber", IGNORE: "sent opens clicks unsubscribereason" }),
    tagSeparator: ";",
    caution:
      'In MailerLite\'s "all" download, those who unsubscribed or bounced look subscribed. Download each status by itself.',
  },
  {
    source: "Substack",
    marks: ["emaildisabled", "stripeplan startdate"],
    // Its other columns, "Cancel date" among them, are about paying.
    columns: columns({ SUBSCRIBED_AT: "startdate", IGNORE: "stripeconnectedcustomerid" }),
  },
  {
    source: "Buttondown",
    marks: ["subscribertype", "secondaryid", "type creationdate"],
    columns: columns({ STATUS: "type", IGNORE: "secondaryid" }),
    statuses: dictionary({
      ACTIVE: "regular premium gifted trialed churning churned pastdue paused upcoming",
    }),
  },
  {
    source: "Ghost",
    marks: ["subscribedtoemails"],
    columns: columns({ IGNORE: "stripecustomerid giftid" }),
    tagSeparator: ",",
  },
  {
    source: "Google Contacts",
    marks: ["email1value"],
    ignores: /^(email\d|phonetic|photo$|fileas$)|(label|type|yomi)$/,
    tagSeparator: " ::: ",
  },
  {
    source: "Outlook",
    marks: ["emailtype emaildisplayname", "email2address"],
    ignores: /^(email|priority$|private$|sensitivity$|gender$|initials$)|yomi$/,
  },
  {
    source: "beehiiv",
    marks: ["status tier createdat"],
    columns: columns({ IGNORE: "stripecustomerid" }),
  },
  { source: "Kit", marks: ["firstname createdat status tags"], tagSeparator: "," },
  { source: "Rejected rows", marks: ["line reason file"], ignores: /^(line|reason|file)$/ },
];

export function recogniseLayout(headers: string[]): Layout | undefined {
  const names = new Set(headers.map(fold));
  return LAYOUTS.find(({ marks }) =>
    marks.some((mark) => mark.split(" ").every((name) => names.has(name))),
  );
}
