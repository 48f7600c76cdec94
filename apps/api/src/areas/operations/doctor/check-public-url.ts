import ipaddr from "ipaddr.js";
import { findingsAbout, sentenceOf, type Finding } from "./finding.ts";

const { ok, warning, problem } = findingsAbout("Public URL");

const LOCAL_NAME = /^[^.]+$|\.(localhost|local|internal|lan|home\.arpa)$/;
const WAIT_SECONDS = 10;

/** Whether the address means nothing on the internet, judged by its spelling alone. */
export function isLocalUrl(url: string): boolean {
  const host = new URL(url).hostname.replace(/^\[|[\].]$/g, "");
  return ipaddr.isValid(host) ? ipaddr.process(host).range() !== "unicast" : LOCAL_NAME.test(host);
}

export function checkPublicUrl(url: string, sendsRealMail: boolean): Finding {
  if (isLocalUrl(url)) {
    const advice = "PUBLIC_URL to the https:// address at which readers reach Dripline.";
    return sendsRealMail
      ? problem(
          `${url} is a local address, so readers can neither confirm nor unsubscribe, and Postmark cannot report back. Set ${advice}`,
        )
      : ok(
          `${url} is a local address, which will do for a trial. Before you send real mail, set ${advice}`,
        );
  }
  if (url.startsWith("https:")) return ok(`${url} is a public https address.`);
  return (sendsRealMail ? problem : warning)(
    `${url} is not https, which one-click unsubscribing needs, and the webhook's password would travel in the clear. Put Dripline behind a proxy with TLS, and change PUBLIC_URL.`,
  );
}

export async function checkHealth(url: string, request: typeof fetch): Promise<Finding> {
  const address = `${url}/healthz`;
  const advice = "Check that Dripline is running, and that PUBLIC_URL leads to the API's PORT.";
  try {
    const response = await request(address, {
      redirect: "manual",
      signal: AbortSignal.timeout(WAIT_SECONDS * 1000),
    });
    const { status } = response;
    const body = await response.text();
    if (status === 200 && body === "ok") return ok(`${address} answers.`);
    if (status >= 300 && status < 400)
      return problem(`${address} redirects. Set PUBLIC_URL to the address that it leads to.`);
    if (status === 503 && body.includes("cannot be written"))
      return problem(
        `The API at ${url} cannot write to its database. Check that its disk is not full, and that it is not read-only.`,
      );
    if (status === 503 && body.includes("database"))
      return problem(`The API at ${url} cannot reach its database. Check its DATABASE_URL.`);
    return problem(`${address} gave HTTP ${status}, and not Dripline's answer. ${advice}`);
  } catch (error) {
    const cause = error instanceof Error ? (error.cause ?? error) : error;
    return problem(`${address} does not answer: ${sentenceOf(cause)} ${advice}`);
  }
}
