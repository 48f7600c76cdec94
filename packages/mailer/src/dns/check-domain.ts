import { getDomain } from "tldts";
import type { Dns } from "./resolver.ts";

interface DkimPublicKey {
  selector: string;
  /** In base64, as a DKIM record holds it. */
  publicKey: string;
}

/**
 * How a domain's mail is sent. `spfTerm` is the SPF term that authorises that server, where we know
 * it.
 */
export type SendingMethod =
  { kind: "POSTMARK" } | { kind: "SMTP" | "DIRECT"; spfTerm: string | null; dkim: DkimPublicKey };

export interface DomainCheck {
  standard: "SPF" | "DKIM" | "DMARC";
  /** A `PROBLEM` harms mail. A `WARNING` may, and what is `UNCHECKED` could not be found out. */
  verdict: "OK" | "WARNING" | "PROBLEM" | "UNCHECKED";
  text: string;
  /** The record to publish, when something is wrong and we know the fix. */
  record: { type: "TXT" | "CNAME"; name: string; value: string } | null;
}

type Finding = Omit<DomainCheck, "standard">;
type MethodWithDkim = Exclude<SendingMethod, { kind: "POSTMARK" }>;

const finding = (verdict: Finding["verdict"], text: string, name = "", value = ""): Finding => ({
  verdict,
  text,
  record: value ? { type: "TXT", name, value } : null,
});

/** Reads what a From domain has published, and says what it lacks. It never throws. */
export function checkDomain(
  dns: Dns,
  domain: string,
  method: SendingMethod,
): Promise<DomainCheck[]> {
  const check = (standard: DomainCheck["standard"], found: Promise<Finding>) =>
    found
      .catch(({ code }: NodeJS.ErrnoException) =>
        finding("UNCHECKED", `DNS did not answer (${code}). Try again in a moment.`),
      )
      .then((result) => ({ standard, ...result }));
  const isPostmark = method.kind === "POSTMARK";
  return Promise.all([
    check("SPF", isPostmark ? checkReturnPath(dns, domain) : checkSpf(dns, domain, method)),
    check("DKIM", isPostmark ? Promise.resolve(POSTMARK_DKIM) : checkDkim(dns, domain, method)),
    check("DMARC", checkDmarc(dns, domain)),
  ]);
}

const POSTMARK_DKIM = finding(
  "UNCHECKED",
  "Postmark signs your mail with a key that only its own pages show. Add the record listed there under Sender Signatures, and see that it is verified.",
);

const isSpf = (record: string): boolean => /^v=spf1( |$)/i.test(record);

// A relay may sign and bounce under its own name. Mail sent directly has nothing to fall back on.
const verdictIfMissing = ({ kind }: MethodWithDkim): Finding["verdict"] =>
  kind === "DIRECT" ? "PROBLEM" : "WARNING";

async function checkReturnPath(dns: Dns, domain: string): Promise<Finding> {
  const name = `pm-bounces.${domain}`;
  if ((await dns.txt(name)).some(isSpf)) return finding("OK", `${name} has an SPF record.`);
  return {
    verdict: "WARNING",
    text: "SPF passes for Postmark's domain, but counts for yours only with a custom Return-Path. Unless you have one under another name, add this record and verify it in Postmark.",
    record: { type: "CNAME", name, value: "pm.mtasv.net" },
  };
}

async function checkSpf(dns: Dns, domain: string, method: MethodWithDkim): Promise<Finding> {
  const { spfTerm } = method;
  const [record, ...others] = (await dns.txt(domain)).filter(isSpf);
  if (!record) {
    const advice = spfTerm
      ? "Add this one."
      : "Ask whoever runs your mail server what it should be.";
    const value = spfTerm ? `v=spf1 ${spfTerm} ~all` : "";
    return finding(verdictIfMissing(method), `There is no SPF record. ${advice}`, domain, value);
  }
  if (others.length > 0) {
    return finding("PROBLEM", "There are several SPF records, so none counts. Merge them.");
  }
  const terms = record.toLowerCase().split(/\s+/);
  const has = (term: string): boolean => terms.includes(term) || terms.includes(`+${term}`);
  if (has("all")) {
    return finding("PROBLEM", "The SPF record lets anyone send as you. End it with ~all instead.");
  }
  if (!spfTerm) {
    return finding("UNCHECKED", `The record is "${record}". See that it covers your mail server.`);
  }
  if (has(spfTerm)) return finding("OK", `The SPF record has ${spfTerm}.`);
  return finding(
    "WARNING",
    `The SPF record lacks ${spfTerm}. Unless it covers that server in another way, replace it with this one.`,
    domain,
    `v=spf1 ${spfTerm}${record.slice("v=spf1".length)}`,
  );
}

async function checkDkim(dns: Dns, domain: string, method: MethodWithDkim): Promise<Finding> {
  const { selector, publicKey } = method.dkim;
  const name = `${selector}._domainkey.${domain}`;
  const records = await dns.txt(name);
  if (records.some((record) => tagOf(record, "p") === publicKey)) {
    return finding("OK", "Dripline's key is published.");
  }
  const value = `v=DKIM1; k=rsa; p=${publicKey}`;
  return records.length > 0
    ? finding("PROBLEM", "The record holds another key, or was cut short. Replace it.", name, value)
    : finding(
        verdictIfMissing(method),
        "Dripline's key is not published. Add this record.",
        name,
        value,
      );
}

/** A subdomain with no policy of its own comes under its organisation's (RFC 7489, 6.6.3). */
async function checkDmarc(dns: Dns, domain: string): Promise<Finding> {
  const name = `_dmarc.${domain}`;
  const value = "v=DMARC1; p=none";
  for (const owner of new Set([domain, getDomain(domain) ?? domain])) {
    const [record, ...others] = (await dns.txt(`_dmarc.${owner}`)).filter((each) =>
      /^v\s*=\s*DMARC1\s*(;|$)/.test(each),
    );
    if (!record) continue;
    if (others.length > 0) {
      return finding("PROBLEM", `${owner} has several DMARC records, so none counts. Keep one.`);
    }
    const inherited = owner === domain ? undefined : tagOf(record, "sp");
    const policy = (inherited ?? tagOf(record, "p"))?.toLowerCase() ?? "";
    return ["none", "quarantine", "reject"].includes(policy)
      ? finding("OK", `The policy is "${policy}", set at ${owner}.`)
      : finding("PROBLEM", "The DMARC record has no valid policy.", `_dmarc.${owner}`, value);
  }
  const text =
    "There is no DMARC record, which Gmail and Outlook ask of bulk senders. Add this one.";
  return finding("WARNING", text, name, value);
}

function tagOf(record: string, name: string): string | undefined {
  const tags = record.replace(/\s/g, "").split(";");
  return tags.find((tag) => tag.startsWith(`${name}=`))?.slice(name.length + 1);
}
