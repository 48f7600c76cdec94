import type { ArgBuilder, ArgumentRef, ObjectRef } from "@pothos/core";
import { isId } from "../database/ids.ts";
import { refusal } from "../input/input-error.ts";
import { builder, type BuilderTypes } from "./builder.ts";

export const DEFAULT_PAGE_SIZE = 25;
export const MAX_PAGE_SIZE = 250;

interface PageInfo {
  hasNextPage: boolean;
  endCursor: string | null;
}

export interface Connection<Node> {
  /** Lazy, like the count, so that asking for one does not pay for the other. */
  page(): Promise<{ nodes: Node[]; pageInfo: PageInfo }>;
  count(upTo: number | null): Promise<number>;
}

interface PageArguments {
  first?: number | null;
  after?: string | null;
}

const PageInfoType = builder.objectRef<PageInfo>("PageInfo").implement({
  description: "Where a page ends.",
  fields: (t) => ({
    hasNextPage: t.exposeBoolean("hasNextPage", { description: "Whether more follow." }),
    endCursor: t.exposeString("endCursor", {
      nullable: true,
      description: "Pass this as `after` for the next page.",
    }),
  }),
});

export function connectionType<Node>(
  node: ObjectRef<BuilderTypes, Node>,
): ObjectRef<BuilderTypes, Connection<Node>> {
  return builder.objectRef<Connection<Node>>(`${node.name}Connection`).implement({
    description: `One page of ${node.name} nodes.`,
    fields: (t) => ({
      nodes: t.field({
        type: [node as ObjectRef<BuilderTypes, unknown>],
        description: "This page.",
        complexity: { field: 1, multiplier: 1 },
        resolve: async (connection) => (await connection.page()).nodes,
      }),
      pageInfo: t.field({
        type: PageInfoType,
        description: "How to get the next page.",
        resolve: async (connection) => (await connection.page()).pageInfo,
      }),
      totalCount: t.int({
        description: "How many there are on all pages together.",
        args: {
          upTo: t.arg.int({
            description: "Count no further than this, which can be much quicker.",
          }),
        },
        resolve: async (connection, { upTo = null }) => {
          if (upTo !== null && upTo < 0)
            throw refusal("INVALID", "upTo", '"upTo" must not be negative.');
          return Math.min(await connection.count(upTo), upTo ?? Infinity);
        },
      }),
    }),
  });
}

export function pageArguments(t: { arg: ArgBuilder<BuilderTypes> }): {
  [Name in keyof PageArguments]-?: ArgumentRef<BuilderTypes, PageArguments[Name]>;
} {
  return {
    first: t.arg.int({
      description: `The page size: ${DEFAULT_PAGE_SIZE} unless given, at most ${MAX_PAGE_SIZE}.`,
    }),
    after: t.arg.string({ description: "The previous page's `endCursor`." }),
  };
}

export function pageCost({ first }: PageArguments): { field: number; multiplier: number } {
  const size = Math.min(Math.max(first ?? DEFAULT_PAGE_SIZE, 1), MAX_PAGE_SIZE);
  return { field: 200, multiplier: size };
}

export interface PagedRows<Node> {
  /** Up to `take` rows whose key is below `before`, highest first. */
  rows(take: number, before: string | undefined): Promise<Node[]>;
  /** It may stop at `upTo`. */
  count(upTo: number | null): Promise<number>;
  /** For rows that are ordered by a number, and not by their id. */
  serial?(node: Node): bigint;
}

/** Pages by key, newest first, so the last page costs the same as the first. */
export function connection<Node extends { id: string | bigint }>(
  { first, after }: PageArguments,
  source: PagedRows<Node>,
): Connection<Node> {
  const size = first ?? DEFAULT_PAGE_SIZE;
  if (size < 0 || size > MAX_PAGE_SIZE) {
    throw refusal("INVALID", "first", `"first" must be between 0 and ${MAX_PAGE_SIZE}.`);
  }
  const before = after ? Buffer.from(after, "base64url").toString() : undefined;
  if (before !== undefined && !(source.serial ? /^\d{1,18}$/.test(before) : isId(before))) {
    throw refusal("INVALID", "after", '"after" must be the endCursor of an earlier page.');
  }

  async function loadPage(): ReturnType<Connection<Node>["page"]> {
    const rows = await source.rows(size + 1, before);
    const nodes = rows.slice(0, size);
    const last = nodes.at(-1);
    const key = last && String(source.serial?.(last) ?? last.id);
    const endCursor = key ? Buffer.from(key).toString("base64url") : null;
    return { nodes, pageInfo: { hasNextPage: rows.length > size, endCursor } };
  }

  let page: ReturnType<typeof loadPage> | undefined;
  return { page: () => (page ??= loadPage()), count: (upTo) => source.count(upTo) };
}

/** The usual `findMany` arguments for `PagedRows.rows`. */
export function newestFirst<Where extends object>(
  where: Where,
  take: number,
  before: string | undefined,
): { where: Where & { id: { lt?: string } }; take: number; orderBy: { id: "desc" } } {
  return { where: { ...where, id: { lt: before } }, take, orderBy: { id: "desc" } };
}
