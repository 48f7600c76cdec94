import type { ReactElement } from "react";
import { useCustomFields } from "@/features/fields/custom-field";
import { Panel, Rows } from "@/ui/layout/panel";
import { ColumnRow } from "./column-row";
import type { FileColumn } from "./import-record";
import type { OptionsProps } from "./use-import-options";

export function ColumnsPanel({
  columns,
  ...choices
}: OptionsProps & { columns: readonly FileColumn[] }): ReactElement {
  const fields = useCustomFields();
  return (
    <Panel
      title="Columns"
      description="What each one is used for. A blank cell never erases what you have."
    >
      <Rows>
        {columns.map((column) => (
          <ColumnRow key={column.name} column={column} fields={fields} {...choices} />
        ))}
      </Rows>
    </Panel>
  );
}
