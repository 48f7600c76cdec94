import { MessagesSquare, SearchX } from "lucide-react";
import Link from "next/link";
import type { ReactElement } from "react";
import { useQuery } from "urql";
import { graphql } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { usePolling } from "@/graphql/use-polling";
import { Pager, usePaging } from "@/ui/data-display/pager";
import { EmptyState } from "@/ui/feedback/states";
import { countOf, formatDateTime } from "@/ui/format";
import { SearchInput } from "@/ui/forms/input";
import { Panel, Row, Rows } from "@/ui/layout/panel";
import { routes } from "@/ui/navigation/routes";
import { useUrlSearch } from "@/ui/navigation/use-url-search";
import { authorOf, subjectOf } from "./post";

const ThreadsQuery = graphql(`
  query Threads($listId: ID!, $search: String, $after: String) {
    discussion(listId: $listId) {
      id
      threads(first: 25, search: $search, after: $after) {
        totalCount
        pageInfo {
          hasNextPage
          endCursor
        }
        nodes {
          id
          subject
          postCount
          latestAt
          root {
            id
            status
            authorName
            authorEmail
            excerpt
          }
        }
      }
    }
  }
`);

export function ThreadList({ listId }: { listId: string }): ReactElement {
  const { search, searchProps } = useUrlSearch();
  const paging = usePaging(search ?? "");
  const query = useQuery({
    query: ThreadsQuery,
    variables: { listId, search, after: paging.after },
  });
  usePolling(query, search ? 60 : 10);

  return (
    <Panel
      title="Threads"
      actions={<SearchInput label="Search posts" {...searchProps} className="w-72" />}
    >
      <QueryView query={query} nested>
        {({ discussion }) => {
          if (!discussion?.threads.totalCount) return search ? <NoMatches /> : <NoThreads />;
          const { nodes, pageInfo, totalCount } = discussion.threads;
          return (
            <>
              <Rows>
                {nodes.map(({ root, ...thread }) => (
                  <Row
                    key={thread.id}
                    aside={
                      <span className="text-muted tabular-nums">
                        {countOf(thread.postCount, "post")} · {formatDateTime(thread.latestAt)}
                      </span>
                    }
                  >
                    <Link
                      href={routes.post(listId, thread.id)}
                      className="font-medium hover:underline"
                    >
                      {subjectOf(thread)}
                    </Link>
                    <p className="truncate text-[13px] text-muted">
                      {[authorOf(root), root.excerpt].filter(Boolean).join(": ")}
                    </p>
                  </Row>
                ))}
              </Rows>
              <Pager paging={paging} pageInfo={pageInfo}>
                {countOf(totalCount, "thread")}
              </Pager>
            </>
          );
        }}
      </QueryView>
    </Panel>
  );
}

function NoMatches(): ReactElement {
  return (
    <EmptyState icon={SearchX} title="No post matches">
      Try fewer words. Subjects, authors and text are searched.
    </EmptyState>
  );
}

function NoThreads(): ReactElement {
  return (
    <EmptyState icon={MessagesSquare} title="Nobody has posted yet">
      Start the first thread. Members join in by replying to its email.
    </EmptyState>
  );
}
