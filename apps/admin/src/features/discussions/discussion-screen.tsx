"use client";

import { MessagesSquare, Plus, Settings } from "lucide-react";
import { useState, type ReactElement } from "react";
import { useQuery } from "urql";
import { useCurrentList } from "@/features/lists/current-list";
import { graphql } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { usePolling } from "@/graphql/use-polling";
import { Button, ButtonLink } from "@/ui/buttons/button";
import { EmailAddress } from "@/ui/data-display/email-address";
import { EmptyState } from "@/ui/feedback/states";
import { Toolbar } from "@/ui/layout/toolbar";
import { routes } from "@/ui/navigation/routes";
import { useTitle } from "@/ui/navigation/use-title";
import { ModerationQueue } from "./moderation-queue";
import { ThreadList } from "./thread-list";
import { WriteDialog } from "./write-dialog";

const DiscussionQuery = graphql(`
  query Discussion($listId: ID!) {
    discussion(listId: $listId) {
      id
      postingAddress
      threads {
        totalCount
      }
      heldPosts {
        totalCount
      }
    }
  }
`);

export function DiscussionScreen(): ReactElement {
  const { id: listId, name } = useCurrentList();
  useTitle("Discussion", name);
  const [writing, setWriting] = useState(false);
  const query = useQuery({ query: DiscussionQuery, variables: { listId } });
  usePolling(query, 10);

  return (
    <QueryView query={query}>
      {({ discussion }) => {
        const address = discussion?.postingAddress;
        if (!address && !discussion?.threads.totalCount && !discussion?.heldPosts.totalCount)
          return <NotSetUp listId={listId} />;
        return (
          <>
            <Toolbar
              description={
                address ? (
                  <>
                    Members post by writing to{" "}
                    <strong className="font-medium text-ink">
                      <EmailAddress>{address}</EmailAddress>
                    </strong>
                    .
                  </>
                ) : (
                  "This discussion is closed. Give it a posting address to open it again."
                )
              }
            >
              <div className="flex gap-2">
                <ButtonLink href={routes.discussionSettings(listId)} icon={Settings}>
                  Discussion settings
                </ButtonLink>
                {address && (
                  <Button writes variant="primary" icon={Plus} onClick={() => setWriting(true)}>
                    New thread
                  </Button>
                )}
              </div>
            </Toolbar>
            <div className="space-y-6">
              <ModerationQueue listId={listId} />
              <ThreadList listId={listId} />
            </div>
            {writing && <WriteDialog onClose={() => setWriting(false)} />}
          </>
        );
      }}
    </QueryView>
  );
}

function NotSetUp({ listId }: { listId: string }): ReactElement {
  return (
    <EmptyState
      icon={MessagesSquare}
      title="Let members write to each other"
      action={
        <ButtonLink writes variant="primary" href={routes.discussionSettings(listId)}>
          Set up a discussion
        </ButtonLink>
      }
    >
      Give this list a posting address. What a member sends to it goes to all the others.
    </EmptyState>
  );
}
