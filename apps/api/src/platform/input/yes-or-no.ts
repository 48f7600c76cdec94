import { dictionary } from "./words.ts";

const answer = dictionary({
  yes: `yes y true t on x checked ticked enabled ja j oui sí sim tak ano evet да так wahr vrai verdadero
    verdadeiro vero waar prawda истина kyllä tosi igen igaz ναι αληθές da adevărat نعم כן ya iya benar
    ใช่ 예 네 是 是的 对 對 はい`,
  no: `no n false f off unchecked unticked disabled nein non não nee nej nei nie ne hayır нет ні falsch
    faux falso onwaar fałsz ложь ei epätosi nem hamis όχι ψευδές nu fals لا לא नहीं tidak không ไม่ ไม่ใช่
    아니요 아니오 否 不 不是 いいえ`,
});

// Folding would leave nothing of a symbol, and would make "có" of "Co." and "हाँ" of a lone letter.
const EXACT = new Map([
  ..."1 ✓ ✔ ☑ ✅ có हाँ हां".split(" ").map((text) => [text, true] as const),
  ..."0 ✗ ✘ ✖ ❌ ❎ ☐".split(" ").map((text) => [text, false] as const),
]);

export function yesOrNo(text: string): boolean | undefined {
  const exact =
    EXACT.get(text) ??
    (/\P{ASCII}/u.test(text)
      ? EXACT.get(
          text
            .normalize("NFKC")
            .replace(/\p{DI}/gu, "")
            .trim()
            .toLowerCase(),
        )
      : undefined);
  if (exact !== undefined) return exact;
  const word = answer(text);
  return word && word === "yes";
}
