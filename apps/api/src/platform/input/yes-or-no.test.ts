import { expect, test } from "vitest";
import { yesOrNo } from "./yes-or-no.ts";

test.each([
  [true, "1 １ ✓ ✔ ✔️ ☑️ ✅ Checked JA Kyllä igen Ναι da نعم כן हाँ Ya Có ใช่ 예 네 是的"],
  [false, "0 ✗ ✘ ❌ ☐ unchecked Ei nem ΌΧΙ nu لا לא नहीं Tidak Không ไม่ใช่ 아니요 不是"],
  [undefined, "maybe Co. - ? 2 -1 0.1 ☒ 🙂 ह"],
])("ticks, crosses and the words of many languages are read as %s", (meaning, words) => {
  for (const word of words.split(" ")) {
    expect(yesOrNo(word), word).toBe(meaning);
    expect(yesOrNo(word.normalize("NFD")), word).toBe(meaning);
  }
});
