import { useId, type ReactElement } from "react";
import type { FieldValues } from "react-hook-form";
import { TextField, type BoundField } from "@/ui/forms/form-fields";
import { useTags } from "./use-tags";

/** Takes a new name, and suggests those that exist. */
export function TagNameField<Values extends FieldValues>(props: BoundField<Values>): ReactElement {
  const id = useId();
  const tags = useTags();
  return (
    <div>
      <TextField list={id} hint="Choose one of your tags, or type a new one." {...props} />
      <datalist id={id}>
        {tags?.map((tag) => (
          <option key={tag.id} value={tag.name} />
        ))}
      </datalist>
    </div>
  );
}
