import { anyOf } from "./any-of.ts";

const MAX_LENGTH = 100_000;

const FROM =
  "from|von|de|da|van|från|fra|od|lähettäjä|de la|feladó|από|kimden|от|від|من|מאת|از|प्रेषक|dari|từ|จาก|差出人|发件人|寄件者|보낸 ?사람";
const START_OF_QUOTE = anyOf(
  "^-{2,} ?(?:original|forwarded|ursprüngliche|message d'origine|mensaje original|messaggio|исходное)",
  // The same rule in any other language: a few words between dashes.
  "^-{4,20} ?[^-\\s][^-\\n]{2,40}-{4,20}$",
  "^_{10,}$|^begin forwarded message",
  `^\\*?(?:${FROM}) ?[:：].*(?:@|\\n\\*?(?:sent|date|gesendet|envoy|envia|invia|[^:：]{2,20}[:：].*\\d{4}))`,
);
const ATTRIBUTION = anyOf(
  "(?:wrote|writes|schrieb|écrit|escribió|escreveu|scritto|schreef|skrev|kirjoitti|napisał|napsal|a scris|írta|έγραψε|yazdı|писал|писав|пишет|пише|كتب|כתב|نوشت|लिखा|menulis|đã viết|เขียนว่า|のメール|書きました|写道|寫道|작성).{0,200}[:：]$",
  "^\\D*\\d[^@]*@.*[:：]$",
);
const DEVICE =
  "(?:iphone|ipad|android|galaxy|samsung|huawei|xiaomi|outlook|yahoo|gmail|proton ?mail|windows|phone|mobil|móvil|celular|téléphone|手机|手機)";
const SENT_WITH =
  "(?:sent (?:from|with|via)|get outlook|envoyé|enviado|inviato|gesendet|verstuurd|verzonden|skickat|sendt|lähetetty|wysłan[eo]|odesláno|trimis|küld|στάλθηκε|gönderildi|отправлено|надіслано|[أا]ُ?رسل|נשלח|ارسال|भेजा|dikirim|gửi từ|ส่งจาก|から送信|发自|發自|傳送|에서 보|downloaden|beschaffen|télécharger|obtener|obter|scarica|hämta|获取)";
/** A line that a mail app adds. With a comma or more words, it may be the writer's own. */
const APP_SIGNATURE = anyOf(
  `^(?=.{0,30}${SENT_WITH})(?=.{0,40}${DEVICE})[^,;!?<[]{0,60}(?:[<[]http\\S*)?$`,
  "^(?:sent from|envoyé de|enviado (?:desde|do)|inviato da) [^,;!?]{0,50}$|^von meinem .{0,30}gesendet$",
);

interface ReplyParts {
  /** What the sender wrote this time. */
  own: string;
  /** From a `--` line on, with the lines that a mail app seems to have added. */
  signature: string;
  /** Lines that start with `>`, without it. */
  markedQuote: string;
  /** From a quote's header to the end, where nothing tells the quote from words below it. */
  unmarkedQuote: string;
}

export function replyParts(text: string): ReplyParts {
  const lines = text
    .slice(0, MAX_LENGTH)
    .replace(/[\u200e\u200f\u202a-\u202e\u2066-\u2069\ufeff]/g, "")
    .split("\n")
    .map((line) => line.trim());
  const own: string[] = [];
  const signature: string[] = [];
  const marked: string[] = [];
  let isSigned = false;
  let index = 0;
  for (; index < lines.length; index++) {
    const line = lines[index] ?? "";
    if (line.startsWith(">")) {
      marked.push(line.replace(/^[> ]+/, ""));
      continue;
    }
    const start = line.slice(0, 300);
    const next = lines[index + 1]?.slice(0, 300) ?? "";
    if (START_OF_QUOTE.test(start) || START_OF_QUOTE.test(`${start}\n${next}`)) break;

    const isWrapped = /\d{4}|\d:\d\d/.test(start) && /^(?:<|[^\d]*$|\S+@)/.test(next);
    if (ATTRIBUTION.test(start) || (isWrapped && ATTRIBUTION.test(`${start} ${next}`))) {
      // A marked quote may have an answer below it. An unmarked one runs to the end.
      if (!lines.slice(index + 1, index + 5).some((each) => each.startsWith(">"))) break;
      if (!ATTRIBUTION.test(start) && !next.startsWith(">")) index++;
      signature.push("", line, "");
      continue;
    }
    isSigned ||= line === "--";
    (isSigned || APP_SIGNATURE.test(start) ? signature : own).push(line);
  }
  return {
    own: own.join("\n").trim(),
    signature: signature.join("\n"),
    markedQuote: marked.join("\n"),
    unmarkedQuote: lines.slice(index).join("\n"),
  };
}

/** What the sender wrote this time: a reply without the mail that it quotes, or a signature. */
export function replyText(text: string): string {
  return replyParts(text).own;
}
