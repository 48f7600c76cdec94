import type { Discussion, SenderCheck } from "@dripline/db";
import { dkimVerify } from "mailauth/lib/dkim/verify.js";
import { getDomain } from "tldts";
import type { ReceivedMail } from "../../../delivery/index.ts";
import { reportedResults } from "./reported-results.ts";

/** Empty when the name has no such record. It throws when there is no answer. */
export type LookUpText = (name: string) => Promise<string[]>;

export type SenderVerdict =
  { result: Exclude<SenderCheck, "FAILED"> } | { result: "FAILED"; reason: string };

const PASSED: SenderVerdict = { result: "PASSED" };
const UNKNOWN: SenderVerdict = { result: "UNKNOWN" };
const failed = (reason: string): SenderVerdict => ({ result: "FAILED", reason });
const NO_ANSWER = failed("Its sender could not be checked, because DNS did not answer.");
const MAX_KEYS = 5;

/** Whether a mail comes from the domain in its From. `docs/guides/discussions.md` gives the rules. */
export async function checkSender(
  lookUp: LookUpText,
  settings: Pick<Discussion, "receivingServer" | "checksSignatures">,
  { mail, raw, isRebuilt }: Pick<ReceivedMail, "mail" | "raw" | "isRebuilt">,
): Promise<SenderVerdict> {
  const author = mail.from?.address ?? "";
  if (mail.headers.filter(({ name }) => name === "from").length > 1) {
    return failed("It names more than one sender.");
  }
  const report = reportedResults(mail);
  if (report.server === settings.receivingServer && report.passedFor === domainOf(author)) {
    return PASSED;
  }
  const own =
    settings.checksSignatures && !isRebuilt ? await checkSignatures(lookUp, raw, author) : UNKNOWN;
  // A reported failure is trusted from any server, since a forger gains nothing by it.
  return own.result === "UNKNOWN" && report.hasFailure
    ? failed("The server that received it found that its sender may be forged.")
    : own;
}

async function checkSignatures(
  lookUp: LookUpText,
  raw: Buffer,
  author: string,
): Promise<SenderVerdict> {
  const domain = domainOf(author);
  const isAligned = (name = ""): boolean => organisationOf(name) === organisationOf(domain);
  let keysAsked = 0;
  const { headerFrom, results } = await dkimVerify(raw, {
    // The sender chooses these names, so only a few are looked up, and only in the author's domain.
    async resolver(name) {
      const records = isAligned(name) && ++keysAsked <= MAX_KEYS ? await lookUp(name) : [];
      if (records.length === 0) throw Object.assign(new Error("No key"), { code: "ENOTFOUND" });
      return records.map((record) => [record]);
    },
  });
  if (headerFrom.length > 1) return failed("It names more than one sender.");

  const statuses = results
    .filter((each) => isAligned(each.signingDomain))
    .map((each) => each.status);
  // A signature over part of the body lets anyone add to it.
  if (statuses.some(({ result, underSized }) => result === "pass" && !underSized)) return PASSED;
  if (statuses.some(({ result }) => result === "temperror")) return NO_ANSWER;
  if (statuses.length > 0) return failed(`Its signature from ${domain} does not verify.`);
  return enforcesDmarc(lookUp, domain).then(
    (enforces) =>
      enforces
        ? failed(`It is not signed, and ${domain} asks that such mail be distrusted.`)
        : UNKNOWN,
    () => NO_ANSWER,
  );
}

/** RFC 7489, 6.6.3. Without this, a forger would simply leave the signature out. */
async function enforcesDmarc(lookUp: LookUpText, domain: string): Promise<boolean> {
  for (const name of new Set([domain, organisationOf(domain)])) {
    const record = (await lookUp(`_dmarc.${name}`)).find((text) => /^v\s*=\s*DMARC1/i.test(text));
    if (!record) continue;
    const tag = (key: string): string | undefined =>
      new RegExp(`;\\s*${key}\\s*=\\s*(\\w+)`, "i").exec(record)?.[1];
    return /^(?:quarantine|reject)$/i.test((name === domain ? null : tag("sp")) ?? tag("p") ?? "");
  }
  return false;
}

function domainOf(address: string): string {
  return address.slice(address.lastIndexOf("@") + 1);
}

function organisationOf(name: string): string {
  return getDomain(name, { allowPrivateDomains: true }) ?? name.toLowerCase();
}
