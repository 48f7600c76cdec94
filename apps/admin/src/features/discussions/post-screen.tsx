"use client";

import clsx from "clsx";
import { ChevronDown, ChevronUp, Trash2 } from "lucide-react";
import { useRouter } from "next/navigation";
import type { ReactElement } from "react";
import { useQuery } from "urql";
import { useCurrentList } from "@/features/lists/current-list";
import { graphql, type ResultOf } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { ButtonLink } from "@/ui/buttons/button";
import { Notice } from "@/ui/feedback/notice";
import { EmptyState, NotFoundState } from "@/ui/feedback/states";
import { PageHeader } from "@/ui/layout/page-header";
import { routes } from "@/ui/navigation/routes";
import { useRouteId } from "@/ui/navigation/use-route-id";
import { useTitle } from "@/ui/navigation/use-title";
import { ModerationButtons } from "./moderation-buttons";
import { subjectOf } from "./post";
import { PostActions } from "./post-actions";
import { PostContent, PostReader } from "./post-reader";
import { ThreadTree } from "./thread-tree";

const PostQuery = graphql(
  `
    query Post($id: ID!) {
      post(id: $id) {
        ...PostContent
        previous {
          id
        }
        next {
          id
        }
        thread {
          id
          subject
        }
        discussion {
          id
          postingAddress
        }
      }
    }
  `,
  [PostContent],
);

export function PostScreen(): ReactElement {
  const { id: listId } = useCurrentList();
  const query = useQuery({ query: PostQuery, variables: { id: useRouteId("postId") } });
  return (
    <QueryView query={query}>
      {({ post }) =>
        post?.discussion.id === listId ? (
          <PostInThread post={post} />
        ) : (
          <NotFoundState
            thing="post"
            back={{ href: routes.discussion(listId), label: "See all threads" }}
          />
        )
      }
    </QueryView>
  );
}

function PostInThread({
  post,
}: {
  post: NonNullable<ResultOf<typeof PostQuery>["post"]>;
}): ReactElement {
  const { id: listId, name } = useCurrentList();
  const router = useRouter();
  const { thread, status, previous, next } = post;
  const title = subjectOf(thread ?? post);
  useTitle(title, name);
  return (
    <>
      <PageHeader title={title} back={{ href: routes.discussion(listId), label: name }} />
      <div className={clsx("grid items-start gap-5", thread && "lg:grid-cols-[19rem_1fr]")}>
        {thread && <ThreadTree threadId={thread.id} currentId={post.id} />}
        <article className="min-w-0 space-y-3">
          {status === "HELD" && (
            <Notice
              tone="warning"
              action={
                <ModerationButtons
                  post={post}
                  onRejected={() => router.push(routes.discussion(listId))}
                />
              }
            >
              This post waits for you. {post.holdReason}
            </Notice>
          )}
          {status === "REMOVED" ? (
            <EmptyState icon={Trash2} title="This post was removed">
              It keeps its place, so that its replies still make sense.
            </EmptyState>
          ) : (
            <PostReader post={post} />
          )}
          <div className="flex flex-wrap gap-2">
            {previous && (
              <ButtonLink href={routes.post(listId, previous.id)} icon={ChevronUp} scroll={false}>
                Previous post
              </ButtonLink>
            )}
            {next && (
              <ButtonLink href={routes.post(listId, next.id)} icon={ChevronDown} scroll={false}>
                Next post
              </ButtonLink>
            )}
            <div className="ml-auto flex gap-2">
              {status === "PUBLISHED" && (
                <PostActions post={post} isOpen={post.discussion.postingAddress !== null} />
              )}
            </div>
          </div>
        </article>
      </div>
    </>
  );
}
