import { headerOf, type IncomingMail } from "@dripline/mailer";

/** What the last server to handle a mail wrote about its sender. Anyone can write such headers. */
export interface AuthenticationResults {
  server: string;
  /** The domain that DMARC passed for. */
  passedFor: string | null;
  hasFailure: boolean;
}

/** Reads the topmost `Authentication-Results` (RFC 8601): lower ones may have come with the mail. */
export function reportedResults(mail: Pick<IncomingMail, "headers">): AuthenticationResults {
  const header = headerOf(mail, "authentication-results") ?? "";
  const [server = "", ...results] = withoutComments(header.toLowerCase()).split(";");
  const having = (pattern: RegExp): string | undefined =>
    results.find((result) => pattern.test(result.trim()));
  const passed = having(/^dmarc\s*=\s*pass\b/);
  const failsSpf =
    having(/^spf\s*=\s*fail\b/) ?? /^fail\b/i.test(headerOf(mail, "received-spf") ?? "");
  const failsDmarc = having(/^dmarc\s*=\s*fail\b/);
  return {
    server: server.trim().split(/\s/)[0] ?? "",
    passedFor: failsDmarc ? null : (/\sheader\.from=(\S+)/.exec(passed ?? "")?.[1] ?? null),
    hasFailure: Boolean(failsDmarc ?? (failsSpf && !passed)),
  };
}

/** Comments and quoted text repeat the sender's words, which could pose as a result. */
function withoutComments(header: string): string {
  let kept = "";
  let depth = 0;
  let isQuoted = false;
  for (const character of header.replace(/\\./g, "")) {
    if (character === '"' && depth === 0) isQuoted = !isQuoted;
    else if (isQuoted) continue;
    else if (character === "(") depth++;
    else if (character === ")") depth = Math.max(depth - 1, 0);
    else if (depth === 0) kept += character;
  }
  return kept;
}
