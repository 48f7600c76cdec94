import { expect, test } from "vitest";
import { returnUrl } from "./return-url";

const signInUrl = (next: string): string =>
  `https://mail.example/sign-in?${new URLSearchParams({ next }).toString()}`;

test("signing in leads back to the page that was asked for", () => {
  expect(returnUrl(signInUrl("/lists?search=a"))).toBe("https://mail.example/lists?search=a");
});

test.each([
  "https://other.example/",
  "https://mail.example.other.example/",
  "//other.example",
  "/\\other.example",
  "javascript:void(0)",
  "http://",
])("signing in never leads off the admin, given %s", (next) => {
  expect(returnUrl(signInUrl(next))).toBe("https://mail.example/");
});
