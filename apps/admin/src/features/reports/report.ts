import { graphql, type ResultOf } from "@/graphql/graphql";

export const MailFigures = graphql(`
  fragment MailFigures on MailFigures {
    sent
    delivered
    bounced
    complained
    unsubscribed
    opened
    clicked
    openedAutomatically
    clickedAutomatically
    openable
    clickable
    openRate
    clickRate
  }
`);

export type Figures = ResultOf<typeof MailFigures>;

export const ReportParts = graphql(
  `
    fragment ReportParts on Report {
      subscribers
      joined
      unsubscribed
      signUps {
        source
        count
      }
      mail {
        ...MailFigures
      }
      days {
        day
        subscribers
        joined
        unsubscribed
        mail {
          sent
          delivered
          opened
          clicked
          bounced
        }
      }
    }
  `,
  [MailFigures],
);

export type Report = ResultOf<typeof ReportParts>;
export type Day = Report["days"][number];
