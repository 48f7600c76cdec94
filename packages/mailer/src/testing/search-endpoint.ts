import { refusal, success } from "./server-state.ts";
import type { AcceptedMessage, Answer, ServerState } from "./server-state.ts";

export function searchMessages(state: ServerState, query: Record<string, string>): Answer {
  const count = Number(query.count);
  const offset = Number(query.offset);
  if (!(count >= 1 && count <= 500 && offset >= 0 && count + offset <= 10_000)) {
    return refusal(700, "The 'count' and 'offset' parameters are missing or out of range.");
  }

  // Only one metadata field works per search. The match is not documented as exact, so it is loose.
  const metadata = Object.entries(query).find(([name]) => name.startsWith("metadata_"));
  const key = metadata?.[0].slice("metadata_".length) ?? "";
  const wanted = metadata?.[1].toLowerCase();
  const lag = state.options.searchLagMs ?? 0;
  const indexedUntil = lag > 0 ? state.now().getTime() - lag : Infinity;

  const { fromdate = "", todate = "9999" } = query;
  const isInTime = ({ receivedAt }: AcceptedMessage): boolean => {
    const time = easternTime(receivedAt);
    return time >= fromdate && time.slice(0, todate.length) <= todate;
  };

  const matches = state.accepted.filter(
    (message) =>
      message.MessageStream === (query.messagestream ?? "outbound") &&
      message.receivedAt.getTime() <= indexedUntil &&
      (!(query.fromdate ?? query.todate) || isInTime(message)) &&
      (!query.recipient || message.recipient === query.recipient.toLowerCase()) &&
      (wanted === undefined || message.Metadata[key]?.toLowerCase().startsWith(wanted)),
  );
  const page = matches.reverse().slice(offset, offset + count);
  return success({ TotalCount: matches.length, Messages: page.map(summary) });
}

const easternTimes = new WeakMap<Date, string>();

function easternTime(moment: Date): string {
  const time =
    easternTimes.get(moment) ??
    moment.toLocaleString("sv-SE", { timeZone: "America/New_York" }).replace(" ", "T");
  easternTimes.set(moment, time);
  return time;
}

function summary(message: AcceptedMessage): Record<string, unknown> {
  return {
    MessageID: message.MessageID,
    MessageStream: message.MessageStream,
    Tag: message.Tag ?? "",
    To: [{ Email: message.recipient, Name: null }],
    Cc: [],
    Bcc: [],
    Recipients: [message.recipient],
    ReceivedAt: message.receivedAt.toISOString().replace("Z", "0000Z"),
    From: message.From,
    Subject: message.Subject,
    Attachments: [],
    Status: "Sent",
    TrackOpens: false,
    TrackLinks: message.TrackLinks ?? "None",
    Metadata: message.Metadata,
    Sandboxed: false,
  };
}
