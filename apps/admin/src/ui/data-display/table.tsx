import clsx from "clsx";
import type { ReactElement, ReactNode } from "react";
import { Card } from "../layout/card";

export interface Column<Row> {
  title: string;
  cell: (row: Row) => ReactNode;
  /** A width, an alignment, or `max-sm:hidden` for a column that phones can do without. */
  className?: string;
  hideTitle?: boolean;
  /** A control to show in place of the title. */
  header?: ReactNode;
}

export function Table<Row extends { id: string }>({
  label,
  columns,
  rows,
}: {
  label: string;
  columns: readonly Column<Row>[];
  rows: readonly Row[];
}): ReactElement {
  const padding = "px-2 first:pl-4 last:pr-4";
  return (
    <Card className="overflow-hidden">
      <table aria-label={label} className="w-full table-fixed text-left">
        <thead>
          <tr className="h-9 text-xs text-muted">
            {columns.map(({ title, className, hideTitle, header }) => (
              <th key={title} scope="col" className={clsx("font-medium", padding, className)}>
                {header ?? <span className={clsx(hideTitle && "sr-only")}>{title}</span>}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={row.id} className="relative border-t hover:bg-canvas">
              {columns.map(({ title, cell, className }) => (
                <td key={title} className={clsx("py-2.5", padding, className)}>
                  {cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Card>
  );
}
