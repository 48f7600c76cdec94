import { dictionary } from "./words.ts";

const answer = dictionary({
  yes: "yes y true t on x ja j oui sí sim tak ano evet да так wahr vrai verdadero verdadeiro vero waar prawda истина 是 はい",
  no: "no n false f off nein non não nee nej nei nie ne hayır нет ні falsch faux falso onwaar fałsz ложь 否 いいえ",
});

export function yesOrNo(text: string): boolean | undefined {
  if (text === "1" || text === "0") return text === "1";
  const word = answer(text);
  return word && word === "yes";
}
