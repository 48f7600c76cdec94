import { expect, test } from "vitest";
import { listHeaders } from "./list-headers.ts";

const list = { id: "a.mail.example", name: "", unsubscribeUrl: "https://mail.example/u/abc" };

test.each([
  ["", "<a.mail.example>"],
  ["Töpferei", "<a.mail.example>"],
  ['A "B"\r\nBcc: c', '"A \\"B\\" Bcc: c" <a.mail.example>'],
])("the list %j gets a one-line ASCII List-Id", (name, header) => {
  expect(listHeaders({ list: { ...list, name } })["List-Id"]).toBe(header);
});

test("mail without a list gets no list headers", () => {
  expect(listHeaders({})).toEqual({});
});

test("a mailto form follows the one-click address", () => {
  const unsubscribeMailto = "mailto:in+u1@mail.example?subject=unsubscribe";
  expect(listHeaders({ list: { ...list, unsubscribeMailto } })["List-Unsubscribe"]).toBe(
    `<${list.unsubscribeUrl}>, <${unsubscribeMailto}>`,
  );
});
