import fc from "fast-check";
import { expect, test } from "vitest";
import { parseMail } from "./parse-mail.ts";
import { unsubscribeRequest } from "./unsubscribe-request.ts";

const FOOTER = "You asked for these lessons.\nUnsubscribe: https://example.com/u";
const requestOf = (text: string, subject = "Re: Lesson 1") => unsubscribeRequest({ subject, text });

const CLEAR = [
  "UNSUBSCRIBE",
  "Hi,\n\nPlease remove me from your list.\n\nThanks, Jo",
  "Stop.",
  "Please remove me from this list",
  "Hi,\nI would like to unsubscribe.\nThanks,\nAda",
  "I no longer wish to receive these emails.",
  "unsubscribe\n\nSent from my phone",
  "On Monday, Bo <bo@example.com> wrote:\n> Lesson 1\n\nunsubscribe me",
  "Bitte abmelden!",
  "Merci de me désinscrire",
  "Quiero darme de baja, por favor",
  "Отпишите меня, пожалуйста",
  "配信停止",
  "I would like to be removed from this list.",
  "Could you unsubscribe me?",
  "Bitte nehmen Sie mich aus dem Verteiler.",
  "Dar de baja",
  "Afmelden\n\nVerstuurd vanaf mijn iPhone",
  "Abmelden\n\nMit freundlichen Grüßen\nKarl Weber\n\nVon meinem iPad gesendet",
  "Avregistrera mig\nSkickat från min iPhone",
  "Odhlaste me prosim",
  "ΑΠΕΓΓΡΑΦΗ",
  "Abonelikten çıkmak istiyorum",
  "الغاء الاشتراك\n\n\u200fأُرسلت من الـ iPhone",
  "תסירו אותי בבקשה",
  "Huy dang ky",
  "ขอยกเลิกรับข่าวสารค่ะ",
  "配信を停止してください。\n\niPhoneから送信",
  "請取消訂閱，謝謝",
  "수신거부합니다\n\n나의 iPhone에서 보냄",
  "ＳＴＯＰ",
];

test.each(CLEAR)("%j asks to leave", (text) => {
  expect(requestOf(`${text}\n\n> Lesson 1\n> Unsubscribe`)).toBe("CLEAR");
});

test.each([
  "Please don't unsubscribe me!",
  "How do I unsubscribe my old address?",
  "Bitte nicht abmelden",
  "Stop\nthe press, this is great",
  "Unsubscribe?",
  "Cancel my subscription",
  "How do I cancel my order?",
  "Nu mă dezabonați",
  "不要退订",
  "Unsubscribe\nThanks\nbut not yet",
  "Unsubscribe\n\nSent from my iPhone\n\nonly my old address",
  "unsbuscribe",
  "Danke für alles, aber ich steige aus",
  "Tilasin vahingossa",
  "Go bother someone else\nThanks,\nAda",
  "I never signed up for this",
  "My husband passed away in March.",
  "Woher haben Sie meine Adresse?",
  "Ich brauche das nicht mehr",
  "Arretez de m'ecrire",
  "En halua enää näitä viestejä",
  "Proszę o usunięcie mojego adresu",
  "Nem kérek több levelet",
  "Видаліть мої дані",
  "دیگر برای من ایمیل نفرستید",
  "कृपया ईमेल भेजना बंद करें",
  "Jangan kirim lagi",
  "Hello\n-- \nAda\n\nPS: no more of these, please",
  `On Monday, Bo <bo@example.com> wrote:\n${FOOTER}\n\nPlease remove me`,
  `> ${FOOTER.replace("\n", "\n> ")}\n> take me off`,
])("%j is for a person to judge", (text) => {
  expect(requestOf(text)).toBe("POSSIBLE");
});

test.each([
  "I can't stop reading these.",
  `Thanks!\n\nOn Mon, 4 Jan 2027, Daily English\n<a@example.com> wrote:\n\n${FOOTER}`,
  `Danke\n\nAm 04.01.2027 schrieb Daily English:\n${FOOTER}`,
  `Lovely\n\nFrom: Daily English\nSent: Monday\n\n${FOOTER}`,
  `-----Original Message-----\n${FOOTER}`,
  "> Unsubscribe",
  "Should I remove the seeds before roasting?",
  "My daughter loves these emails",
  "Ich verstehe Aufgabe 3 nicht.",
  "次の配信はいつですか",
  `Kiitos\n\nLähettäjä: Bo <bo@example.com>\nStop sending long emails\n${FOOTER}`,
  `谢谢\n\n------ 原始邮件 ------\nStop sending long emails\n${FOOTER}`,
  `Thanks\n\nLesson 1\n\n-- \nYou can unsubscribe at any time.\n${FOOTER}`,
])("%j does not", (text) => {
  expect(requestOf(text)).toBeNull();
});

test("a subject unsubscribes only when the reader surely wrote it", () => {
  expect(requestOf("", "Unsubscribe")).toBe("CLEAR");
  expect(requestOf("", "Re: Unsubscribe")).toBe("POSSIBLE");
  expect(requestOf("Thanks!", "Re: How to stop spam")).toBeNull();
});

test("our own footer, quoted without a mark, unsubscribes nobody", () => {
  expect(requestOf(FOOTER)).not.toBe("CLEAR");
});

test.each([
  ["<p>Afmelden</p><blockquote>FOOTER</blockquote>", "CLEAR"],
  ["<p>Lovely</p><div>FOOTER</div>", null],
  ["<hr><b>From:</b> bo@example.com<div>FOOTER</div><p>Not interested</p>", "POSSIBLE"],
])("the HTML-only reply %j is %s", async (html, expected) => {
  const link = (label) => `<a href="https://example.com/u">${label}</a>`;
  const body = html.replace(
    "FOOTER",
    `${link("Preferences")} &nbsp;·&nbsp; ${link("Unsubscribe")}`,
  );
  const { mail } = await parseMail(
    Buffer.from(`Content-Type: text/html; charset=utf-8\n\n${body}`),
  );
  expect(unsubscribeRequest(mail)).toBe(expected);
});

test("a post may be a request only if it is short, or plainly about leaving", () => {
  const ofPost = (text) =>
    unsubscribeRequest({ subject: "Re: [Books] Unsubscribe", text }, { isPost: true });
  const long = "Her mother died early, and Emma cannot leave her father. ".repeat(4);
  expect(ofPost("Too many messages for me")).toBe("POSSIBLE");
  expect(ofPost(`${long} Anyway, I want to leave this group.`)).toBe("POSSIBLE");
  expect(ofPost(long)).toBeNull();
  expect(ofPost("My email was down, what did I miss?")).toBeNull();
});

test("a request is never lost among other words, and never clear beside a negation", () => {
  const request = fc.constantFrom(...CLEAR.filter((text) => /^.{12,}$/.test(text)));
  const negation = fc.constantFrom("not", "don't", "nicht", "no", "não", "nie", "не", "لا", "不");
  fc.assert(
    fc.property(request, negation, fc.lorem({ maxCount: 60 }), (text, not, other) => {
      expect(requestOf(`${other}\n${text.toUpperCase()}\n\n${FOOTER}`)).toBe("POSSIBLE");
      expect(requestOf(`${not} ${text}`)).toBe("POSSIBLE");
    }),
    { seed: 1 },
  );
});

test.each(["a", " ", "\n", "1@", "-", "stop ", "ne ", "不", "\u0323\u0301", "\nUnsubscribe: "])(
  "100,000 characters of %j are read to the end",
  (unit) => {
    const text = `${unit.repeat(99_000 / unit.length)}\nPlease remove me`;
    expect(requestOf(text)).not.toBeNull();
  },
);
