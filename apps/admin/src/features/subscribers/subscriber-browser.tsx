import { Plus, SearchX, Upload } from "lucide-react";
import { useState, type ReactElement, type ReactNode } from "react";
import { useLists } from "@/features/lists/use-lists";
import { SegmentPicker } from "@/features/segments/segment-picker";
import { ExportButton } from "@/features/selection/export-button";
import { useTags } from "@/features/tags/use-tags";
import { Button, ButtonLink } from "@/ui/buttons/button";
import { EmptyState } from "@/ui/feedback/states";
import { choicesOf, keyIn } from "@/ui/forms/choices";
import { SearchInput, Select } from "@/ui/forms/input";
import { namedChoices } from "@/ui/forms/named-choices";
import { routes } from "@/ui/navigation/routes";
import { useUrlSearch } from "@/ui/navigation/use-url-search";
import { useUrlState } from "@/ui/navigation/use-url-state";
import { statuses } from "./status-badge";
import { SubscriberDialog } from "./subscriber-dialog";
import { SubscribersTable } from "./subscribers-table";

const statusChoices = choicesOf(statuses, "Any status");

/** Search, filters and the table: for one list, or without `listId` for the whole workspace. */
export function SubscriberBrowser({
  listId,
  empty,
}: {
  listId?: string;
  empty: ReactNode;
}): ReactElement {
  const [adding, setAdding] = useState(false);
  const { search, searchProps, clear: clearSearch } = useUrlSearch();
  const [list, setList] = useUrlState("list");
  const [status, setStatus] = useUrlState("status");
  const [tag, setTag] = useUrlState("tag");
  const [segment, setSegment] = useUrlState("segment");
  const lists = useLists();
  const tags = useTags();
  const filter = {
    search,
    listId: listId ?? (list || null),
    status: keyIn(statuses, status),
    tagId: tag || null,
    segmentId: segment || null,
  };
  const isFiltered = Boolean(filter.search || list || filter.status || tag || segment);

  function clear(): void {
    clearSearch();
    for (const set of [setList, setStatus, setTag, setSegment]) set("");
  }

  const noMatches = (
    <EmptyState
      icon={SearchX}
      title="Nobody matches"
      action={<Button onClick={clear}>Clear the filters</Button>}
    >
      Try fewer letters, or fewer filters.
    </EmptyState>
  );

  return (
    <>
      <div className="mb-2 flex flex-wrap items-center gap-2">
        <SearchInput
          label="Search by name or email"
          {...searchProps}
          className="mr-auto w-full max-sm:order-last sm:w-82"
        />
        <ButtonLink href={routes.newImport(filter.listId)} icon={Upload}>
          Import
        </ButtonLink>
        <ExportButton selection={filter} />
        <Button
          writes
          variant="primary"
          icon={Plus}
          onClick={() => setAdding(true)}
          className="max-sm:flex-1"
        >
          Add subscriber
        </Button>
      </div>
      <div className="mb-4 grid grid-cols-2 gap-2 sm:grid-cols-[repeat(4,minmax(0,10rem))]">
        {!listId && (
          <Select
            aria-label="List"
            choices={namedChoices(lists, "Any list", list)}
            value={list}
            onChange={(event) => setList(event.target.value)}
          />
        )}
        <Select
          aria-label="Status"
          choices={statusChoices}
          value={filter.status ?? ""}
          onChange={(event) => setStatus(event.target.value)}
        />
        <Select
          aria-label="Tag"
          choices={namedChoices(tags, "Any tag", tag)}
          value={tag}
          onChange={(event) => setTag(event.target.value)}
        />
        <SegmentPicker
          aria-label="Segment"
          noneLabel="Any segment"
          value={segment}
          onChange={(event) => setSegment(event.target.value)}
        />
      </div>
      <SubscribersTable filter={filter} empty={isFiltered ? noMatches : empty} />
      {adding && <SubscriberDialog listId={listId} onClose={() => setAdding(false)} />}
    </>
  );
}
