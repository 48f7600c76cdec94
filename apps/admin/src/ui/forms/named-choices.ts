import type { Choice } from "./input";

export interface Named {
  id: string;
  name: string;
}

/**
 * A picker's choices in alphabetical order, after the one that picks nothing. What is `chosen`
 * is always among them, or the browser would show the first while another applies.
 */
export function namedChoices(
  things: readonly Named[] | undefined,
  noneLabel: string,
  chosen = "",
): Choice[] {
  const choices = (things ?? [])
    .map(({ id, name }) => ({ value: id, label: name }))
    .sort((one, other) => one.label.localeCompare(other.label));
  if (chosen && !choices.some(({ value }) => value === chosen)) {
    choices.push({ value: chosen, label: things ? "(deleted)" : "Loading…" });
  }
  return [{ value: "", label: noneLabel }, ...choices];
}
