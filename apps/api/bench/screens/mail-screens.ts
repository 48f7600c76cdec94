import type { Samples } from "./samples.ts";
import { countAlone, each, screen, type Screen } from "./screen.ts";
import { BODY } from "./seed/catalogue.ts";

const ZONES = ["UTC", "America/New_York", "Asia/Kolkata"];

export function mailScreens(samples: Samples): Screen[] {
  const { lists, sequence, followUps, sentBroadcasts, subscribers } = samples;
  const [listId] = lists;
  const draft = [{ id: samples.draft }];
  const input = { subject: "Hello", body: BODY, format: "MARKDOWN" };
  const previews = each(
    "input",
    subscribers.map(({ id }) => ({ ...input, listId, subscriberId: id })),
  );
  const search = (kind: string, texts: string[]): Screen =>
    screen(`Message log: search, ${kind}`, "Messages", each("search", texts, { countUpTo: 101 }));

  return [
    screen("Home", "Home"),
    screen("Home: recent broadcasts", "RecentBroadcasts"),
    screen("Lists", "Lists"),
    ...[30, 90, 365].flatMap((days) => [
      screen(`Report: ${days} days`, "WorkspaceReport", each("timeZone", ZONES, { days })),
      screen(
        `List report: ${days} days`,
        "ListStats",
        each("timeZone", ZONES, { days, id: listId }),
      ),
    ]),

    screen("Sequences", "Sequences", [{ listId }]),
    screen("Sequence: timeline", "Sequence", [{ id: sequence }]),
    screen("Sequence: forecast", "Forecast", [{ id: sequence }]),
    screen(
      "Sequence: planned sends",
      "SchedulePreview",
      each("timeZone", ZONES, { id: sequence, startAt: new Date().toISOString() }),
    ),
    screen("Sequence: whom an edit moves", "SequenceImpact", [
      { sequenceId: sequence, change: { followUpId: followUps[2], followUp: { delay: 3 } } },
      { sequenceId: sequence, change: { deleteFollowUpId: followUps[4] } },
    ]),
    screen(
      "Follow-up editor",
      "FollowUpToEdit",
      each("id", followUps, { sequenceId: sequence, isNew: false }),
    ),
    screen("Editor: preview", "EmailPreview", previews),
    screen(
      "Editor: choose a reader",
      "PreviewReaders",
      each("selection", each("search", [null, "ma", "mary", "xylophone"], { listId })),
    ),

    screen("Broadcasts", "Broadcasts", each("status", [null, "SENT", "DRAFT"])),
    screen("Broadcast", "Broadcast", each("id", sentBroadcasts)),
    screen("Broadcast: web version", "SentPreview", previews),
    screen("Broadcast: draft", "BroadcastDraft", draft),
    countAlone("Exact count of a broadcast's recipients", "RecipientCount", draft),
    screen("Broadcast: check before sending", "BroadcastCheck", draft),

    screen("Message log: first page", "Messages"),
    screen("Message log: last page", "Messages", [{ after: samples.lastPage.messages }]),
    screen("Message log: by status", "Messages", [
      ...each("status", ["QUEUED", "SENDING", "SENT", "FAILED", "SKIPPED", "UNKNOWN"]),
      ...each("bounce", ["HARD", "SOFT", "BLOCK"]),
    ]),
    screen("Message log: by broadcast", "Messages", each("sourceId", sentBroadcasts)),
    screen("Message log: by broadcast and status", "Messages", [
      ...each("status", ["SENT", "FAILED", "SKIPPED", "QUEUED"], { sourceId: sentBroadcasts[3] }),
      { sourceId: sentBroadcasts[3], bounce: "HARD" },
    ]),
    search("whole address or id", [
      ...subscribers.map(({ email }) => email),
      ...samples.messages.slice(0, 2),
    ]),
    search("part of an address", ["gmail", "smith", "kerlinmor", "olga.okafor", "buyer77"]),
    search("subject", ["tomatoes", "number 8", "welcome", "receipt", "order 100123"]),
    search("absent, short or accented", ["xylophone", "zx", "a", "müller", "Ярослав"]),
    screen("Message", "Message", each("id", samples.messages)),

    screen("Delivery: state", "SendingState"),
    screen("Delivery: activity", "Activity"),
    screen("Delivery: problems", "Problems", each("status", ["FAILED", "UNKNOWN"])),
    screen("Delivery: blocked", "Blocked", [{ first: 5 }]),
    screen("Incoming mail", "Incoming", each("status", [null, "REPLY", "REVIEW"])),
    screen("Incoming email", "IncomingEmail", [{ id: samples.incomingEmail }]),
    screen("Integrations", "Integrations"),
    screen(
      "Webhook",
      "Webhook",
      each("status", [null, "DEAD", "PENDING"], { id: samples.webhook }),
    ),
    screen("Consumer group", "ConsumerGroup", each("id", samples.groups)),
    screen("Event stream: where to start", "RecentCursor"),
  ];
}
