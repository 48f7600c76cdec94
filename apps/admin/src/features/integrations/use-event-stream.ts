import { useEffect, useState } from "react";
import { stringifyDocument } from "urql";
import { useViewer } from "@/features/accounts/viewer";
import { queryOnce, unreachableMessage } from "@/graphql/client";
import { graphql, type ResultOf } from "@/graphql/graphql";
import { parseTopics } from "./consumer";
import { EventFacts } from "./event-line";

const MAX_SHOWN = 50;
const RECONNECT_MS = 3000;

const RecentCursor = graphql(`
  query RecentCursor {
    eventCursor(back: 200)
  }
`);

const EventStream = graphql(
  `
    subscription LiveEvents($topics: [String!], $after: String) {
      eventStream(topics: $topics, after: $after) {
        cursor
        ...EventFacts
      }
    }
  `,
  [EventFacts],
);

interface Result {
  data?: ResultOf<typeof EventStream> | null;
  errors?: { message: string }[];
}

interface Feed {
  /** Newest first. */
  events: EventFacts[];
  problem: string | null;
}

/** The latest events, kept up to date. A broken stream resumes from its last cursor. */
export function useEventStream(topics: string, paused: boolean): Feed {
  const workspace = useViewer().workspace.id;
  const [events, setEvents] = useState<EventFacts[]>([]);
  const [problem, setProblem] = useState<string | null>(null);

  useEffect(() => {
    if (paused) return;
    let source: EventSource | undefined;
    let timer: number | undefined;
    let after: string | undefined;
    let isClosed = false;

    function retry(reason?: string): void {
      source?.close();
      if (isClosed) return;
      if (reason) setProblem(reason);
      timer = window.setTimeout(connect, RECONNECT_MS);
    }

    function receive({ data, errors }: Result): void {
      if (!data) {
        after = undefined;
        return retry(errors?.[0]?.message);
      }
      after = data.eventStream.cursor;
      setEvents((shown) => [data.eventStream, ...shown].slice(0, MAX_SHOWN));
    }

    async function open(): Promise<void> {
      const isFresh = after === undefined;
      after ??= await queryOnce(RecentCursor, {});
      if (isClosed) return;
      if (isFresh) setEvents([]);
      const variables = JSON.stringify({ topics: parseTopics(topics), after });
      source = new EventSource(
        `/graphql?${new URLSearchParams({ query: stringifyDocument(EventStream), variables, workspace })}`,
      );
      source.addEventListener("open", () => setProblem(null));
      source.addEventListener("next", (message: MessageEvent<string>) =>
        receive(JSON.parse(message.data) as Result),
      );
      source.addEventListener("complete", () => retry());
      source.addEventListener("error", () => retry(unreachableMessage));
    }

    function connect(): void {
      open().catch((error: Error) => retry(error.message));
    }

    connect();
    return () => {
      isClosed = true;
      clearTimeout(timer);
      source?.close();
    };
  }, [topics, paused, workspace]);

  return { events, problem };
}
