import { expect, test } from "vitest";
import { unsubscribeRequest } from "./unsubscribe-request.ts";

const FOOTER = "You asked for these lessons.\nUnsubscribe: https://example.com/u";
const requestOf = (text: string, subject = "Re: Lesson 1") => unsubscribeRequest({ subject, text });

test.each([
  "UNSUBSCRIBE",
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
])("%j asks to leave", (text) => {
  expect(requestOf(`${text}\n\n> Lesson 1\n> Unsubscribe`)).toBe("CLEAR");
});

test.each([
  "Please don't unsubscribe me!",
  "How do I unsubscribe my old address?",
  "Bitte nicht abmelden",
  "Stop\nthe press, this is great",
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
])("%j does not", (text) => {
  expect(requestOf(text)).toBeNull();
});

test("a subject counts only when the reader wrote it", () => {
  expect(requestOf("", "Unsubscribe")).toBe("CLEAR");
  expect(requestOf("", "Re: Unsubscribe")).toBeNull();
});

test("our own footer, quoted without a mark, unsubscribes nobody", () => {
  expect(requestOf(FOOTER)).not.toBe("CLEAR");
});
