import type { Post } from "@dripline/db";
import { anchorOf } from "./anchors.ts";

/** `references` runs from the oldest ancestor to the post that it answers. */
export type Threadable = Pick<
  Post,
  "id" | "headerId" | "references" | "subjectKey" | "isReply" | "writtenAt"
>;

export interface Place {
  id: string;
  threadId: string;
  parentId: string | null;
  position: number;
  depth: number;
}

type Parents = Map<Threadable, Threadable>;

/** Every post's place. It depends on the set of posts alone, and so not on their order of arrival. */
export function buildThreads(given: readonly Threadable[]): Place[] {
  const posts = given.toSorted(
    (a, b) => a.writtenAt.getTime() - b.writtenAt.getTime() || (a.headerId < b.headerId ? -1 : 1),
  );
  const parents = parentsByReference(posts);
  breakCycles(posts, parents);
  joinBySubject(posts, parents);
  return depthFirst(posts, parents);
}

/** The nearest ancestor that is here stands in for a parent that is not. */
function parentsByReference(posts: Threadable[]): Parents {
  const named = new Map([
    ...posts.map((post) => [post.headerId, post] as const),
    ...posts.map((post) => [anchorOf(post.id), post] as const),
  ]);
  const parents: Parents = new Map();
  for (const post of posts) {
    const parent = post.references
      .map((reference) => named.get(reference))
      .findLast((each) => each && each !== post);
    if (parent) parents.set(post, parent);
  }
  return parents;
}

/** The earliest post of a cycle becomes its root. */
function breakCycles(posts: Threadable[], parents: Parents): void {
  const reachedFrom = new Map<Threadable, Threadable>();
  for (const start of posts) {
    const trail: Threadable[] = [];
    let post: Threadable | undefined = start;
    for (; post && !reachedFrom.has(post); post = parents.get(post)) {
      reachedFrom.set(post, start);
      trail.push(post);
    }
    if (!post || !trail.includes(post)) continue;
    const cycle = new Set(trail.slice(trail.indexOf(post)));
    parents.delete(posts.find((each) => cycle.has(each)) ?? post);
  }
}

/**
 * A reply with no known ancestor goes under the last thread before it that began with its subject.
 * Two posts that are not replies stay apart, however alike. Only roots are joined, so no cycle
 * forms.
 */
function joinBySubject(posts: Threadable[], parents: Parents): void {
  const roots = posts.filter((post) => post.subjectKey && !parents.has(post));
  for (const alike of grouped(roots, (post) => post.subjectKey).values()) {
    let start = alike.find((post) => !post.isReply) ?? alike[0];
    for (const post of alike) {
      if (!post.isReply) start = post;
      else if (start && start !== post) parents.set(post, start);
    }
  }
}

// A loop and not recursion, since a thread may be deeper than the stack.
function depthFirst(posts: Threadable[], parents: Parents): Place[] {
  const children = grouped(posts, (post) => parents.get(post));
  const places: Place[] = [];
  for (const root of children.get(undefined) ?? []) {
    const waiting = [{ post: root, depth: 0 }];
    for (let position = 1, next = waiting.pop(); next; position++, next = waiting.pop()) {
      const { post, depth } = next;
      const parentId = parents.get(post)?.id ?? null;
      places.push({ id: post.id, threadId: root.id, parentId, position, depth });
      for (const child of children.get(post)?.toReversed() ?? []) {
        waiting.push({ post: child, depth: depth + 1 });
      }
    }
  }
  return places;
}

function grouped<Key>(
  posts: Threadable[],
  keyOf: (post: Threadable) => Key,
): Map<Key, Threadable[]> {
  const groups = new Map<Key, Threadable[]>();
  for (const post of posts) {
    const group = groups.get(keyOf(post)) ?? [];
    groups.set(keyOf(post), group);
    group.push(post);
  }
  return groups;
}
