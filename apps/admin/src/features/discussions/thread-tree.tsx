import clsx from "clsx";
import Link from "next/link";
import type { ReactElement } from "react";
import { useQuery } from "urql";
import { useCurrentList } from "@/features/lists/current-list";
import { graphql } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { usePolling } from "@/graphql/use-polling";
import { Pager, usePaging } from "@/ui/data-display/pager";
import { countOf } from "@/ui/format";
import { Card } from "@/ui/layout/card";
import { routes } from "@/ui/navigation/routes";
import { authorOf, PostSummary, type Post } from "./post";

const TreeQuery = graphql(
  `
    query ThreadTree($id: ID!, $after: String) {
      post(id: $id) {
        id
        thread {
          id
          postCount
          posts(first: 250, after: $after) {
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
    }
  `,
  [PostSummary],
);

/** Deeper replies would leave no room for their text. */
const MAX_INDENTS = 8;

export function ThreadTree({
  threadId,
  currentId,
}: {
  threadId: string;
  currentId: string;
}): ReactElement {
  const paging = usePaging(threadId);
  const query = useQuery({ query: TreeQuery, variables: { id: threadId, after: paging.after } });
  usePolling(query, 10);
  return (
    <nav aria-label="Thread" className="min-w-0">
      <QueryView query={query}>
        {({ post }) =>
          post?.thread && (
            <>
              <Card className="max-h-72 overflow-y-auto p-1.5 lg:max-h-[70dvh]">
                <ul>
                  {post.thread.posts.nodes.map((each) => (
                    <TreeItem key={each.id} post={each} isCurrent={each.id === currentId} />
                  ))}
                </ul>
              </Card>
              <Pager paging={paging} pageInfo={post.thread.posts.pageInfo}>
                {countOf(post.thread.postCount, "post")}
              </Pager>
            </>
          )
        }
      </QueryView>
    </nav>
  );
}

function TreeItem({ post, isCurrent }: { post: Post; isCurrent: boolean }): ReactElement {
  const depth = post.depth ?? 0;
  return (
    <li aria-level={depth + 1} className="flex">
      {Array.from({ length: Math.min(depth, MAX_INDENTS) }, (_, level) => (
        <span key={level} className="ml-3 w-1 shrink-0 border-l border-line-strong" />
      ))}
      <Link
        href={routes.post(useCurrentList().id, post.id)}
        scroll={false}
        prefetch={false}
        aria-current={isCurrent ? "page" : undefined}
        className="min-w-0 flex-1 rounded-md px-2.5 py-1.5 -outline-offset-2 hover:bg-sunken aria-[current]:bg-accent-soft"
      >
        <span
          className={clsx(
            "block truncate",
            post.status === "REMOVED" ? "text-muted italic" : "font-medium",
          )}
        >
          {authorOf(post)}
        </span>{" "}
        <span className="block truncate text-[13px] text-muted">{post.excerpt}</span>
      </Link>
    </li>
  );
}
