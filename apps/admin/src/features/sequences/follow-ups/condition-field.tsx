import type { ReactElement } from "react";
import { useController } from "react-hook-form";
import { SegmentPicker } from "@/features/segments/segment-picker";
import { Field } from "@/ui/forms/field";
import { Card } from "@/ui/layout/card";

export interface ConditionValues {
  /** Empty for everyone. */
  conditionSegmentId: string;
}

/** Edits the condition of the form around it. */
export function ConditionField(): ReactElement {
  const { field, fieldState } = useController<ConditionValues>({ name: "conditionSegmentId" });
  return (
    <Card className="space-y-5 p-4 sm:p-5">
      <h2 className="font-semibold">Who gets it</h2>
      <Field
        label="Only people in the segment"
        hint="Checked when it falls due. Anyone outside the segment skips this email and carries on."
        error={fieldState.error?.message}
      >
        {(props) => (
          <SegmentPicker
            noneLabel="No segment: everyone gets it"
            className="max-w-sm"
            {...props}
            {...field}
          />
        )}
      </Field>
    </Card>
  );
}
