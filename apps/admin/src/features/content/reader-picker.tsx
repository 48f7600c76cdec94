import { UserRound } from "lucide-react";
import { useId, useState, type ReactElement } from "react";
import { useQuery } from "urql";
import { graphql, type ResultOf } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { Button } from "@/ui/buttons/button";
import { Dialog } from "@/ui/dialogs/dialog";
import { SearchInput } from "@/ui/forms/input";
import { useDebounced } from "@/ui/use-debounced";

const ReadersQuery = graphql(`
  query PreviewReaders($selection: SubscriberSelection!) {
    subscribers(first: 6, selection: $selection) {
      nodes {
        id
        name
        email
      }
    }
  }
`);

export type Reader = ResultOf<typeof ReadersQuery>["subscribers"]["nodes"][number];

interface Props {
  listId?: string;
  /** Missing for the sample reader. */
  reader?: Reader;
  onChange: (reader?: Reader) => void;
}

export function ReaderPicker({ listId, reader, onChange }: Props): ReactElement {
  const id = useId();
  const [open, setOpen] = useState(false);
  function choose(chosen?: Reader): void {
    onChange(chosen);
    setOpen(false);
  }
  return (
    <div className="min-w-0">
      <p id={`${id}-label`} className="mb-1.5 font-medium">
        Preview as
      </p>
      <Button
        id={id}
        aria-labelledby={`${id}-label ${id}`}
        icon={UserRound}
        className="h-9! w-full justify-start! font-normal!"
        onClick={() => setOpen(true)}
      >
        <span className="min-w-0 flex-1 truncate text-left">
          {reader ? (reader.name ?? reader.email) : "A sample reader"}
        </span>
      </Button>
      {open && (
        <Dialog
          title="Preview as"
          description="See the email with one subscriber’s name, fields and tags. Nothing is sent."
          onClose={() => setOpen(false)}
        >
          <ReaderSearch listId={listId} onChange={choose} />
        </Dialog>
      )}
    </div>
  );
}

/** Starts with the list's own subscribers, and searches among everyone. */
function ReaderSearch({ listId, onChange }: Props): ReactElement {
  const [typed, setTyped] = useState("");
  const search = useDebounced(typed.trim(), 250);
  const query = useQuery({
    query: ReadersQuery,
    variables: { selection: search ? { search } : { listId } },
  });
  return (
    <div className="space-y-3">
      <SearchInput
        label="Search by name or address"
        value={typed}
        onChange={(event) => setTyped(event.target.value)}
      />
      <QueryView query={query}>
        {({ subscribers: { nodes } }) => (
          <ul className="-mx-2">
            {nodes.map((reader) => (
              <li key={reader.id}>
                <button
                  type="button"
                  className="block w-full truncate rounded-md px-2 py-2 text-left hover:bg-sunken"
                  onClick={() => onChange(reader)}
                >
                  <span className="font-medium">{reader.name}</span>{" "}
                  <span className="text-muted">{reader.email}</span>
                </button>
              </li>
            ))}
            {nodes.length === 0 && (
              <li className="p-2 text-muted">
                {search ? "Nobody matches that." : "Nobody is here yet."}
              </li>
            )}
          </ul>
        )}
      </QueryView>
      <Button onClick={() => onChange()}>Use the sample reader</Button>
    </div>
  );
}
