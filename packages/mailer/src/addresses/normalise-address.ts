import { domainToASCII } from "node:url";

type NormalisedAddress = { ok: true; address: string } | { ok: false; reason: string };

// RFC 5321, 4.5.3.1.
const MAX_LOCAL_PART = 64;
const MAX_ADDRESS = 254;
/** Room for any spelling of a domain that shrinks to a legal one. */
const MAX_INPUT = 1000;

const TOO_LONG = "This email address is too long.";
const ATOM = /^[\w!#$%&'*+/=?^`{|}~-]+$/;
const LABEL = /^[a-z0-9](?:[a-z0-9-]{0,61}[a-z0-9])?$/;
/** The URL parser would decode or cut at ASCII punctuation, and so change the domain. */
const DOMAIN_CHARACTERS = /^(?:[a-z0-9.-]|\P{ASCII})+$/iu;

/** The one spelling under which an address is stored and compared. No reason repeats the input. */
export function normaliseAddress(input: string): NormalisedAddress {
  const trimmed = input.trim();
  if (trimmed === "") return refuse("Enter an email address.");
  if (trimmed.length > MAX_INPUT) return refuse(TOO_LONG);
  if (/[\s\p{Cc}]/u.test(trimmed)) return refuse("An email address cannot contain spaces.");

  const [localPart, writtenDomain, ...others] = trimmed.split("@");
  if (others.length > 0) return refuse("Enter one email address, with a single @.");
  if (!localPart || !writtenDomain) {
    return refuse("An email address has a name, an @ and a domain, like name@example.com.");
  }

  const domain = DOMAIN_CHARACTERS.test(writtenDomain) ? domainToASCII(writtenDomain) : "";
  const problem = localPartProblem(localPart) ?? domainProblem(domain);
  if (problem) return refuse(problem);

  const address = `${localPart.toLowerCase()}@${domain}`;
  return address.length > MAX_ADDRESS ? refuse(TOO_LONG) : { ok: true, address };
}

function localPartProblem(localPart: string): string | null {
  if (/\P{ASCII}/u.test(localPart)) {
    return "The part before the @ cannot contain accented or non-Latin letters.";
  }
  if (localPart.length > MAX_LOCAL_PART) return "The part before the @ is too long.";
  const atoms = localPart.split(".");
  if (atoms.includes("")) {
    return "The part before the @ cannot start or end with a dot, or have two in a row.";
  }
  if (!atoms.every((atom) => ATOM.test(atom))) {
    return "The part before the @ cannot contain commas, brackets, colons or double quotes.";
  }
  return null;
}

function domainProblem(domain: string): string | null {
  if (domain.endsWith(".")) return "An email address cannot end with a dot.";
  const labels = domain.split(".");
  const isName = labels.every((label) => LABEL.test(label)) && /\.[a-z][^.]+$/.test(domain);
  return isName ? null : "The part after the @ must be a domain, like example.com.";
}

function refuse(reason: string): NormalisedAddress {
  return { ok: false, reason };
}
