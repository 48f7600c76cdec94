import type { ReactElement } from "react";
import { startedCount } from "@/features/sequences/sequence";
import { graphql, type ResultOf } from "@/graphql/graphql";
import { Table, type Column } from "@/ui/data-display/table";
import { formatNumber, formatPercent } from "@/ui/format";
import { Panel } from "@/ui/layout/panel";

export const SequenceFunnel = graphql(`
  fragment SequenceFunnel on Sequence {
    id
    name
    counts {
      active
      paused
      completed
      stopped
    }
    followUps {
      id
      subject
      published
      figures {
        sent
        openRate
        clickRate
        unsubscribed
      }
    }
  }
`);

type Sequence = ResultOf<typeof SequenceFunnel>;

interface Stage {
  id: string;
  label: string;
  reached: number;
  figures?: Sequence["followUps"][number]["figures"];
}

/** How far people get in each sequence that anyone has started. */
export function Funnels({ sequences }: { sequences: readonly Sequence[] }): ReactElement {
  return (
    <>
      {sequences.map((sequence) => {
        const stages = stagesOf(sequence);
        const most = Math.max(...stages.map(({ reached }) => reached));
        return (
          most > 0 && (
            <Panel
              key={sequence.id}
              title={sequence.name}
              description="How far people have got, since it began. Some are still on their way."
            >
              <Table
                label={`Funnel of ${sequence.name}`}
                columns={columnsFor(most)}
                rows={stages}
              />
            </Panel>
          )
        );
      })}
    </>
  );
}

function stagesOf({ counts, followUps }: Sequence): Stage[] {
  return [
    {
      id: "started",
      label: "Started",
      reached: startedCount({ counts }),
    },
    ...followUps
      .map(({ subject, ...rest }, index) => ({
        ...rest,
        label: `${index + 1}. ${subject}`,
        reached: rest.figures.sent,
      }))
      .filter(({ published, reached }) => published || reached > 0),
    { id: "finished", label: "Finished", reached: counts.completed },
  ];
}

function columnsFor(most: number): Column<Stage>[] {
  const figure = "w-18 text-right tabular-nums sm:w-24";
  return [
    {
      title: "Step",
      cell: ({ label, reached }) => (
        <>
          <p title={label} className="mb-1 truncate text-[13px]">
            {label}
          </p>
          <div className="h-2 overflow-hidden rounded-full bg-sunken">
            <div
              className="h-full rounded-full bg-accent"
              style={{ width: `${(reached / most) * 100}%` }}
            />
          </div>
        </>
      ),
    },
    {
      title: "Reached",
      className: `${figure} font-medium`,
      cell: ({ reached }) => formatNumber(reached),
    },
    {
      title: "Opened",
      className: `${figure} text-muted max-sm:hidden`,
      cell: ({ figures }) => figures && formatPercent(figures.openRate),
    },
    {
      title: "Clicked",
      className: `${figure} text-muted max-sm:pr-4`,
      cell: ({ figures }) => figures && formatPercent(figures.clickRate),
    },
    {
      title: "Unsubscribed",
      className: "w-30 text-right text-muted tabular-nums max-sm:hidden",
      cell: ({ figures }) => figures && formatNumber(figures.unsubscribed),
    },
  ];
}
