"use client";

import { Plus, Upload } from "lucide-react";
import { useState, type ReactElement } from "react";
import { useQuery } from "urql";
import { useCurrentList } from "@/features/lists/current-list";
import { graphql, type ResultOf } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { Button, ButtonLink } from "@/ui/buttons/button";
import { Badge } from "@/ui/data-display/badge";
import { RowLink } from "@/ui/data-display/row-link";
import { Table, type Column } from "@/ui/data-display/table";
import { countOf, formatNumber } from "@/ui/format";
import { Toolbar } from "@/ui/layout/toolbar";
import { routes } from "@/ui/navigation/routes";
import { useTitle } from "@/ui/navigation/use-title";
import { ImportSequenceDialog } from "./manage/import-sequence-dialog";
import { SequenceMenu } from "./manage/sequence-menu";
import { SequenceSummary } from "./sequence";
import { startInWords } from "./start-and-finish-in-words";

const SequencesQuery = graphql(
  `
    query Sequences($listId: ID!) {
      list(id: $listId) {
        sequences {
          ...SequenceSummary
          followUps {
            published
          }
        }
      }
    }
  `,
  [SequenceSummary],
);

type Row = NonNullable<ResultOf<typeof SequencesQuery>["list"]>["sequences"][number];

export function SequencesScreen(): ReactElement {
  const list = useCurrentList();
  useTitle("Sequences", list.name);
  const query = useQuery({ query: SequencesQuery, variables: { listId: list.id } });
  const [importing, setImporting] = useState(false);
  return (
    <>
      <Toolbar description="Each is a series of emails, with its own way in.">
        <div className="flex gap-2">
          <Button writes icon={Upload} onClick={() => setImporting(true)}>
            Import
          </Button>
          <ButtonLink href={routes.newSequence(list.id)} variant="primary" icon={Plus}>
            New sequence
          </ButtonLink>
        </div>
      </Toolbar>
      <QueryView query={query}>
        {(data) => <SequencesTable listId={list.id} sequences={data.list?.sequences ?? []} />}
      </QueryView>
      {importing && <ImportSequenceDialog onClose={() => setImporting(false)} />}
    </>
  );
}

const figure = "w-24 text-right tabular-nums";

function SequencesTable({ listId, sequences }: { listId: string; sequences: Row[] }): ReactElement {
  const columns: Column<Row>[] = [
    {
      title: "Sequence",
      cell: (sequence) => (
        <>
          <div className="flex items-center gap-2">
            <RowLink href={routes.sequence(listId, sequence.id)}>{sequence.name}</RowLink>
            {sequence.paused && <Badge tone="warning">Paused</Badge>}
          </div>
          <p className="line-clamp-2 text-[13px] wrap-anywhere text-muted">
            {startInWords(sequence, sequences)}
          </p>
        </>
      ),
    },
    {
      title: "Published",
      className: `${figure} text-muted max-sm:hidden`,
      cell: ({ followUps }) =>
        countOf(followUps.filter(({ published }) => published).length, "email"),
    },
    {
      title: "Waiting",
      className: `${figure} font-medium max-sm:w-18`,
      cell: ({ counts }) => formatNumber(counts.active),
    },
    {
      title: "Finished",
      className: `${figure} text-muted max-sm:hidden`,
      cell: ({ counts }) => formatNumber(counts.completed),
    },
    {
      title: "Actions",
      hideTitle: true,
      className: "w-14",
      cell: (sequence) => <SequenceMenu sequence={sequence} />,
    },
  ];
  return <Table label="Sequences" columns={columns} rows={sequences} />;
}
