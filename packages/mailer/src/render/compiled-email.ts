import type { MarkedAddress } from "./address-marks.ts";
import type { LiquidPart } from "./liquid-part.ts";

/** Ready for `renderEmail`. It is shared between callers, and its fields are this package's own. */
export interface CompiledEmail {
  readonly subject: LiquidPart;
  readonly text: LiquidPart;
  /** Null for plain-text mail. The footer goes between the part and its ending. */
  readonly html: { readonly part: LiquidPart; readonly ending: string } | null;
  readonly addresses: readonly MarkedAddress[];
  readonly listFooter: boolean;
  readonly variables: readonly string[];
}

/** What the author's subject and body read, as sorted paths such as `fields.city`. */
export function variablesUsed(template: CompiledEmail): string[] {
  return [...template.variables];
}

/** Whether the author reads this variable, or something inside it. The footer does not count. */
export function usesVariable(template: CompiledEmail, name: string): boolean {
  return template.variables.some(
    (path) => path === name || path.startsWith(`${name}.`) || path.startsWith(`${name}[`),
  );
}
