import { expect, test } from "vitest";
import { returnAddress } from "./return-address";

const signInUrl = (next: string): string =>
  `https://mail.example/sign-in?${new URLSearchParams({ next }).toString()}`;

test("signing in leads back to the page that was asked for", () => {
  expect(returnAddress(signInUrl("/lists?search=a"))).toBe("https://mail.example/lists?search=a");
});

test.each([
  "https://other.example/",
  "https://mail.example.other.example/",
  "//other.example",
  "/\\other.example",
  "javascript:void(0)",
  "http://",
])("signing in never leads off the admin, given %s", (next) => {
  expect(returnAddress(signInUrl(next))).toBe("https://mail.example/");
});
