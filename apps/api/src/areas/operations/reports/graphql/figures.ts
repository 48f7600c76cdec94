import type { Totals } from "../../../../platform/database/totals.ts";
import { builder } from "../../../../platform/graphql/builder.ts";
import { describedFields } from "../../../../platform/graphql/described-fields.ts";
import { MAX_LINKS, readTopLinks, type TopLink } from "../top-links.ts";

const FIGURES = {
  sent: "Accepted by the provider.",
  delivered: "Reported as taken by the receiving server.",
  bounced: "Bounced or blocked.",
  complained: "Marked as spam.",
  unsubscribed: "Those through which their reader unsubscribed.",
  opened: "Opened by a person. A click is an open too.",
  clicked: "Those in which a person followed a link.",
  openedAutomatically: "Opened only by a proxy or scanner.",
  clickedAutomatically: "Clicked only by a scanner.",
  openable: "Sent with open tracking, and not bounced.",
  clickable: "Sent with tracked links, and not bounced.",
};

function rate(
  totals: Totals,
  part: keyof typeof FIGURES,
  whole: keyof typeof FIGURES,
): number | null {
  return totals(`mail.${whole}`) > 0 ? totals(`mail.${part}`) / totals(`mail.${whole}`) : null;
}

export const MailFigures = builder.objectRef<Totals>("MailFigures").implement({
  description:
    "What became of follow-ups and broadcasts, from stored totals. Each figure counts a message once.",
  fields: (t) => ({
    ...describedFields(FIGURES, (name, description) =>
      t.int({ description, resolve: (totals) => totals(`mail.${name}`) }),
    ),
    openRate: t.float({
      nullable: true,
      description: "`opened` over `openable`, from 0 to 1. Null if none was tracked.",
      resolve: (totals) => rate(totals, "opened", "openable"),
    }),
    clickRate: t.float({
      nullable: true,
      description: "`clicked` over `clickable`, from 0 to 1. Null if none was tracked.",
      resolve: (totals) => rate(totals, "clicked", "clickable"),
    }),
  }),
});

const TopLinkType = builder.objectRef<TopLink>("TopLink").implement({
  description: "A tracked link of an email.",
  fields: (t) => ({
    url: t.exposeString("url", { description: "As it was written, with any Liquid in it." }),
    clicked: t.exposeInt("clicked", { description: "How many people followed it." }),
  }),
});

for (const type of ["List", "FollowUp", "Broadcast"] as const) {
  builder.prismaObjectField(type, "figures", (t) =>
    t.field({
      type: MailFigures,
      description: "What became of all its mail so far.",
      resolve: ({ id }, _args, context) => context.totals(id),
    }),
  );
}

for (const type of ["FollowUp", "Broadcast"] as const) {
  builder.prismaObjectField(type, "topLinks", (t) =>
    t.field({
      type: [TopLinkType],
      description: `Up to ${MAX_LINKS} of its links, the most followed first.`,
      resolve: ({ id }, _args, context) =>
        context.loader("topLinks", (ids) => readTopLinks(context.services.db, ids)).load(id),
    }),
  );
}
