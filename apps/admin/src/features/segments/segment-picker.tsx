import type { ComponentProps, ReactElement } from "react";
import { Select } from "@/ui/forms/input";
import { namedChoices } from "@/ui/forms/named-choices";
import { useSegments } from "./use-segments";

/** Its value is a segment's id, or empty for none. In a form, put it inside a `Field`. */
export function SegmentPicker({
  noneLabel,
  ...rest
}: { noneLabel: string; value: string } & ComponentProps<"select">): ReactElement {
  return <Select choices={namedChoices(useSegments(), noneLabel, rest.value)} {...rest} />;
}
