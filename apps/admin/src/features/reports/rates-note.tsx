import type { ReactElement } from "react";
import { countOf } from "@/ui/format";
import { Hint } from "@/ui/forms/field";
import type { Figures } from "./report";

export function RatesNote({
  figures: { openedAutomatically, clickedAutomatically },
}: {
  figures: Figures;
}): ReactElement {
  return (
    <Hint>
      Open and click rates are out of the emails that were tracked and did not bounce.
      {openedAutomatically + clickedAutomatically > 0 &&
        ` They leave out ${countOf(openedAutomatically, "open")} and ${countOf(clickedAutomatically, "click")} that came only from a privacy proxy or a link scanner.`}
    </Hint>
  );
}
