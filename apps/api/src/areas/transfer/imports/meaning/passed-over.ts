import { quoted } from "../files/findings.ts";
import { LISTMONK } from "./layouts.ts";
import type { PlannedColumn, TablePlan } from "./plan-table.ts";
import { isStatusTarget } from "./statuses.ts";

const MAX_NAMED = 12;
/** A column with more values than this is no list of choices. */
const MAX_CHOICES = 20;

/** A warning for a file in which those who unsubscribed may look like everyone else. */
export function cautionAbout({ layout, table, columns }: TablePlan): string | null {
  const hasStatus = columns.some(({ target }) => isStatusTarget(target) && target !== "CONFIRMED");
  if (hasStatus && layout !== LISTMONK) return null;
  const caution =
    layout?.caution ??
    `${quoted(table.name)} has no status column, so everyone in it counts as subscribed.`;

  const names = [
    ...columns.filter((column) => column.consentSign),
    ...columns.filter((column) => !column.consentSign && holdsChoices(column)),
  ].map(({ name }) => quoted(name));
  if (names.length === 0) return caution;
  const more = names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : "";
  return `${caution} These columns were passed over: ${names.slice(0, MAX_NAMED).join(", ")}${more}.`;
}

function holdsChoices({ target, profile, fallback }: PlannedColumn): boolean {
  const isOpen = target === "FIELD" || (target === "CONSENT_AT" && profile.values.has(""));
  return isOpen && !fallback && profile.values.size <= MAX_CHOICES;
}

/** Notes, tags and attributes are never read as a status, so a "no" among them is pointed out. */
export function mentionsOfLeaving({ columns }: TablePlan): string[] {
  return columns.flatMap(({ name, consentSign }) =>
    consentSign?.kind === "remark"
      ? `${quoted(name)} has ${quoted(consentSign.example)} in it, which changes nobody's status. Check whether those people should be mailed.`
      : [],
  );
}
