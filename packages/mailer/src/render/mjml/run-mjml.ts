import type mjml2html from "mjml";

/** MJML takes some 40 MB, so only a process that compiles an email loads it. */
export async function runMjml(...args: Parameters<typeof mjml2html>): ReturnType<typeof mjml2html> {
  const { default: compile } = await import("mjml");
  return compile(...args);
}
