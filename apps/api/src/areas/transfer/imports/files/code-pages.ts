import chardet from "chardet";
import iconv from "iconv-lite";

const WESTERN = [
  "àâæçéèêëîïôœùûüÿ",
  "äöüßé",
  "áéíóúüñïçàèòºª",
  "áâãàçéêíóôõúü",
  "àèéìòù",
  "åäöæøéü",
];
const CENTRAL = ["ąćęłńóśźż", "áčďéěíňóřšťúůýžäĺľôŕ", "áéíóöőúüű", "ăâîşţ", "čćđšž", "äöüß"];
const CYRILLIC = /^\p{Script=Cyrillic}+$/u;

/** Whether a word's letters all belong to one of these languages' alphabets. */
function inAlphabets(alphabets: string[]): (word: string) => boolean {
  return (word) => {
    const accented = [...word.toLowerCase().replace(/[a-z]|\u0307/g, "")];
    if (accented.length > 2 && accented.length === word.length) return false;
    return alphabets.some((letters) => accented.every((letter) => letters.includes(letter)));
  };
}

const matching = (script: RegExp) => (word: string) => script.test(word);

// Each code page, with what the words of its languages look like.
const CODE_PAGES: Record<string, (word: string) => boolean> = {
  "windows-1252": inAlphabets([...WESTERN, "äõöüšž"]),
  "windows-1250": inAlphabets(CENTRAL),
  "iso-8859-2": inAlphabets(CENTRAL),
  "windows-1254": inAlphabets(["çğıöşüâî"]),
  "windows-1257": inAlphabets(["ąčęėįšųūž", "āčēģīķļņšūž"]),
  macintosh: inAlphabets(WESTERN),
  cp850: inAlphabets(WESTERN),
  "windows-1251": matching(CYRILLIC),
  "koi8-r": matching(CYRILLIC),
  cp866: matching(CYRILLIC),
  "windows-1253": matching(/^\p{Script=Greek}+$/u),
  "windows-1255": matching(/^\p{Script=Hebrew}+$/u),
  "windows-1256": matching(/^\p{Script=Arabic}+$/u),
  shift_jis: matching(/^[\p{Script=Han}\u3040-\u30ff]+$/u),
  gb18030: matching(/^\p{Script=Han}+$/u),
  big5: matching(/^\p{Script=Han}+$/u),
  "euc-kr": matching(/^\p{Script=Hangul}+$/u),
};

// Punctuation that real text has between words. Inside a word, most are letters of another code
// page.
const BETWEEN_WORDS =
  /[^A-Za-z\u0080-\uffff]+|[\u00a0\u3000’´–—…]|(?<!\p{L})[‘“„«¿¡€£§©°•]|[”“»€®™°](?!\p{L})/u;
const ORDINARY_CASE =
  /^(?:\p{Lu}?[^\p{Lu}]+|[^\p{Ll}]+ß?[^\p{Ll}]*|[A-Z][a-z]*\p{Lu}\p{Ll}+[a-z])$/u;
const MIN_PLAUSIBLE_SHARE = 0.95;
const MIN_CONFIDENCE = 30;

function isPlausible(text: string, fits: (word: string) => boolean): boolean {
  const words = text.split(BETWEEN_WORDS).filter((word) => /\P{ASCII}/u.test(word));
  const good = words.filter((word) => fits(word) && ORDINARY_CASE.test(word));
  return good.length >= words.length * MIN_PLAUSIBLE_SHARE;
}

/**
 * The code pages in which a sample reads as words, the likeliest first. Statistics alone misjudge a
 * handful of names, so they only break ties.
 */
export function likelyCodePages(sample: Buffer): { names: string[]; isClear: boolean } {
  const all = Object.keys(CODE_PAGES);
  const names = Object.entries(CODE_PAGES)
    .filter(([name, fits]) => isPlausible(iconv.decode(sample, name), fits))
    .map(([name]) => name);
  if (names.length === 0) return { names: all, isClear: false };

  const readings = new Set(names.map((name) => iconv.decode(sample, name)));
  if (names[0] === "windows-1252" || readings.size === 1) return { names, isClear: true };

  const [best] = chardet.analyse(sample);
  const name = best?.name.toLowerCase() ?? "";
  // Latin code pages differ in too few letters for statistics to tell.
  const isLatin = all.indexOf(name) < all.indexOf("windows-1251");
  return !isLatin && names.includes(name) && (best?.confidence ?? 0) >= MIN_CONFIDENCE
    ? { names: [name, ...names.filter((other) => other !== name)], isClear: true }
    : { names, isClear: false };
}
