"use client";

import { Pause, Play, Radio } from "lucide-react";
import { useState, type ReactElement } from "react";
import { Button } from "@/ui/buttons/button";
import { Notice } from "@/ui/feedback/notice";
import { EmptyState } from "@/ui/feedback/states";
import { Input } from "@/ui/forms/input";
import { Panel, Row, Rows } from "@/ui/layout/panel";
import { useTitle } from "@/ui/navigation/use-title";
import { useUrlState } from "@/ui/navigation/use-url-state";
import { useDebounced } from "@/ui/use-debounced";
import { BackLink } from "./back-link";
import { EventLine } from "./event-line";
import { useEventStream } from "./use-event-stream";

export function LiveEventsScreen(): ReactElement {
  useTitle("Live events", "Integrations");
  const [topics, setTopics] = useUrlState("topics");
  const [paused, setPaused] = useState(false);
  const { events, problem } = useEventStream(useDebounced(topics, 400), paused);
  const actions = (
    <>
      <Input
        aria-label="Topics"
        className="sm:h-8"
        placeholder="Topics, such as message.*"
        value={topics}
        onChange={({ target }) => setTopics(target.value)}
      />
      <Button icon={paused ? Play : Pause} onClick={() => setPaused(!paused)}>
        {paused ? "Resume" : "Pause"}
      </Button>
    </>
  );
  return (
    <>
      <BackLink />
      <Panel
        title="Live events"
        description="What your webhooks and groups can get, newest first."
        actions={actions}
      >
        {problem && (
          <Notice tone="warning" className="mb-3">
            {problem}
          </Notice>
        )}
        {events.length > 0 ? (
          <Rows>
            {events.map((event) => (
              <Row key={event.id}>
                <EventLine event={event} />
              </Row>
            ))}
          </Rows>
        ) : (
          <EmptyState icon={Radio} title="Waiting for events">
            Add a subscriber or send an email, and it shows here.
          </EmptyState>
        )}
      </Panel>
    </>
  );
}
