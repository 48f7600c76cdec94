import { formatNumber, formatPercent } from "@/ui/format";
import type { Measure } from "./measure-chart";
import type { Figures, Report } from "./report";

export function shareOfSent(count: number, { sent }: Figures): string {
  return sent > 0 ? `${formatPercent(count / sent)} of sent` : "";
}

/** A rate always shows its denominator. */
export function rateInWords(rate: number | null, outOf: number): string {
  return rate === null ? "None tracked" : `${formatPercent(rate)} of ${formatNumber(outOf)}`;
}

/** "61% opened · 15% clicked", with only what is known. */
export function resultsInWords({
  openRate,
  clickRate,
  unsubscribed,
}: Pick<Figures, "openRate" | "clickRate" | "unsubscribed">): string {
  return [
    openRate !== null && `${formatPercent(openRate)}\u00a0opened`,
    clickRate !== null && `${formatPercent(clickRate)}\u00a0clicked`,
    unsubscribed > 0 && `${formatNumber(unsubscribed)}\u00a0unsubscribed`,
  ]
    .filter(Boolean)
    .join(" · ");
}

export function audienceMeasures({
  subscribers,
  joined,
  unsubscribed,
}: Report): [Measure, ...Measure[]] {
  return [
    {
      label: "Subscribers",
      total: subscribers,
      hint: "Active now",
      kind: "level",
      valueOf: (day) => day.subscribers,
    },
    { label: "Joined", total: joined, hint: "In this period", valueOf: (day) => day.joined },
    {
      label: "Unsubscribed",
      total: unsubscribed,
      hint: "In this period",
      valueOf: (day) => day.unsubscribed,
    },
  ];
}

export function mailMeasures({ mail }: Report): [Measure, ...Measure[]] {
  const measure = (
    label: string,
    figure: keyof Report["days"][number]["mail"],
    hint: string,
  ): Measure => ({
    label,
    hint,
    total: mail[figure],
    valueOf: (day) => day.mail[figure],
  });
  return [
    measure("Sent", "sent", "In this period"),
    measure("Delivered", "delivered", shareOfSent(mail.delivered, mail)),
    measure("Opened", "opened", rateInWords(mail.openRate, mail.openable)),
    measure("Clicked", "clicked", rateInWords(mail.clickRate, mail.clickable)),
    measure("Bounced", "bounced", shareOfSent(mail.bounced, mail)),
  ];
}
