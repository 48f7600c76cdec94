import { looksLikeDate } from "../../../../platform/input/dates.ts";
import { dictionary } from "../../../../platform/input/words.ts";
import { yesOrNo } from "../../../../platform/input/yes-or-no.ts";
import { isEmptyValue } from "./empty-value.ts";
import type { ColumnTarget, Meaning } from "./import-options.ts";

export const statusWord = dictionary<Meaning>({
  ACTIVE: `active allow subscribed subscriber subscribe confirmed enabled optin optedin aktiv angemeldet
    abonniert bestätigt actif abonné abonnée inscrit inscrite activo activa suscrito suscrita ativo
    inscrito attivo iscritto actief aangemeld ingeschreven aktywny активен подписан`,
  PENDING: `pending unconfirmed notconfirmed unactivated awaitingconfirmation nonsubscribed
    notsubscribed neversubscribed transactional unbestätigt ausstehend enattente nonconfirmé
    pendiente sinconfirmar pendente inattesa onbevestigd`,
  UNSUBSCRIBED: `unsubscribed unsubscribe unsub cancelled canceled optout optedout removed blocked
    blocklisted blacklisted disabled donotemail donotmail donotcontact donotallow donotsend abgemeldet ausgetragen désabonné
    désabonnée désinscrit désinscrite baja dadodebaja desuscrito cancelado descadastrado disiscritto
    afgemeld uitgeschreven wypisany отписан отписался`,
  BOUNCED: `bounced bounce hardbounce hardbounced cleaned undeliverable spammy unzustellbar rebotado
    devuelto rimbalzato`,
  COMPLAINED: "complained complaint spam spamcomplaint markedasspam junk abuse beschwerde plainte",
  SUPPRESSED: "suppressed",
  SKIP: "deleted",
});

/** What yes and no mean in each kind of column. */
const FLAGS: Partial<Record<ColumnTarget, { yes: Meaning; no: Meaning | null }>> = {
  STATUS: { yes: "ACTIVE", no: "UNSUBSCRIBED" },
  SUBSCRIBED: { yes: "ACTIVE", no: "UNSUBSCRIBED" },
  CONFIRMED: { yes: "ACTIVE", no: "PENDING" },
  UNSUBSCRIBED: { yes: "UNSUBSCRIBED", no: null },
  BOUNCED: { yes: "BOUNCED", no: null },
  COMPLAINED: { yes: "COMPLAINED", no: null },
  DELETED: { yes: "SKIP", no: null },
};

export const ANY_DATE = "(any date)";

export function isStatusTarget(target: ColumnTarget): boolean {
  return target in FLAGS;
}

/** Whether a blank cell leaves it unclear if the person agreed. */
export function needsAValue(target: ColumnTarget): boolean {
  return Boolean(FLAGS[target]?.no);
}

export function isOptOut(meaning: Meaning | null | undefined): boolean {
  return ["UNSUBSCRIBED", "BOUNCED", "COMPLAINED", "SUPPRESSED"].includes(meaning ?? "");
}

/** The form in which a cell's value is counted, asked about and looked up. */
export function statusKey(cell: string): string {
  if (isEmptyValue(cell)) return "";
  return looksLikeDate(cell) ? ANY_DATE : cell.slice(0, 100).toLowerCase();
}

/** Null when the value says nothing, and undefined when we do not know what it says. */
export function meaningOf(target: ColumnTarget, key: string): Meaning | null | undefined {
  const flag = FLAGS[target];
  if (!flag) return null;
  if (target === "STATUS" && (key === ANY_DATE || /^(.|-?\d+)$/.test(key))) return undefined;

  // Klaviyo lists its reasons for not mailing, as JSON.
  if (flag.no === null && key.startsWith("[{"))
    return /spam|complain/.test(key)
      ? "COMPLAINED"
      : /bounce|invalid/.test(key)
        ? "BOUNCED"
        : flag.yes;
  // Brevo lists channels, and one that is not email says nothing against email.
  if (/^\[.*\]$|^\w+_(marketing|transactional)\b/.test(key)) {
    return key.includes("email_marketing") ? flag.yes : flag.no && "PENDING";
  }
  const isCount = flag.no === null && /^\d+(\.0+)?$/.test(key);
  const answer =
    key === ANY_DATE || (isCount ? Number(key) > 0 : yesOrNo(key.replace(/\.0+$/, "")));
  if (answer !== undefined) return answer ? flag.yes : flag.no;
  return statusWord(key);
}
