import Link from "next/link";
import type { ReactElement } from "react";
import { useQuery } from "urql";
import { graphql } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { usePolling } from "@/graphql/use-polling";
import { Pager, usePaging } from "@/ui/data-display/pager";
import { countOf, formatDateTime } from "@/ui/format";
import { Panel, Row, Rows } from "@/ui/layout/panel";
import { routes } from "@/ui/navigation/routes";
import { ModerationButtons } from "./moderation-buttons";
import { PostSummary, senderOf, subjectOf } from "./post";

const HeldPostsQuery = graphql(
  `
    query HeldPosts($listId: ID!, $after: String) {
      discussion(listId: $listId) {
        id
        heldPosts(first: 5, after: $after) {
          totalCount
          pageInfo {
            hasNextPage
            endCursor
          }
          nodes {
            ...PostSummary
          }
        }
      }
    }
  `,
  [PostSummary],
);

export function ModerationQueue({ listId }: { listId: string }): ReactElement {
  const paging = usePaging();
  const query = useQuery({ query: HeldPostsQuery, variables: { listId, after: paging.after } });
  usePolling(query, 10);
  return (
    <QueryView query={query} nested>
      {({ discussion }) => {
        if (!discussion?.heldPosts.totalCount) return null;
        const { nodes, pageInfo, totalCount } = discussion.heldPosts;
        return (
          <Panel title="Waiting for you" description="Members get these only if you approve them.">
            <Rows>
              {nodes.map((post) => (
                <Row key={post.id} aside={<ModerationButtons post={post} />}>
                  <Link href={routes.post(listId, post.id)} className="font-medium hover:underline">
                    {subjectOf(post)}
                  </Link>
                  <p className="text-[13px] text-muted">
                    {senderOf(post)} · {formatDateTime(post.writtenAt)}
                  </p>
                  <p className="truncate text-[13px]">{post.excerpt}</p>
                  <p className="text-[13px] text-warning">{post.holdReason}</p>
                </Row>
              ))}
            </Rows>
            <Pager paging={paging} pageInfo={pageInfo}>
              {countOf(totalCount, "post")} waiting
            </Pager>
          </Panel>
        );
      }}
    </QueryView>
  );
}
