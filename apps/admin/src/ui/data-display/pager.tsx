import { ChevronLeft, ChevronRight } from "lucide-react";
import { useState, type ReactElement, type ReactNode } from "react";
import { Button } from "../buttons/button";

export interface Paging {
  /** The cursor to ask the API with. */
  after: string | null;
  pagesBefore: number;
  forward: (cursor: string) => void;
  back: () => void;
}

/** Pages through a connection. A change of `filter` starts again from the first page. */
export function usePaging(filter = ""): Paging {
  const [trail, setTrail] = useState({ filter, cursors: [] as string[] });
  if (trail.filter !== filter) setTrail({ filter, cursors: [] });
  const { cursors } = trail;
  return {
    after: cursors.at(-1) ?? null,
    pagesBefore: cursors.length,
    forward: (cursor) =>
      setTrail({ filter, cursors: cursors.includes(cursor) ? cursors : [...cursors, cursor] }),
    back: () => setTrail({ filter, cursors: cursors.slice(0, -1) }),
  };
}

export function Pager({
  paging,
  pageInfo: { hasNextPage, endCursor },
  children,
}: {
  paging: Paging;
  pageInfo: { hasNextPage: boolean; endCursor: string | null };
  /** A summary, such as how many there are. */
  children?: ReactNode;
}): ReactElement {
  return (
    <div className="mt-3 flex items-center justify-between gap-3">
      <p role="status" className="text-[13px] text-muted tabular-nums">
        {children}
      </p>
      {(hasNextPage || paging.pagesBefore > 0) && (
        <nav aria-label="Pages" className="flex gap-2">
          <Button icon={ChevronLeft} disabled={paging.pagesBefore === 0} onClick={paging.back}>
            Previous
          </Button>
          <Button disabled={!hasNextPage} onClick={() => endCursor && paging.forward(endCursor)}>
            Next <ChevronRight className="size-4" />
          </Button>
        </nav>
      )}
    </div>
  );
}
