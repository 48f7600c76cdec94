import type { Message } from "@dripline/db";

/** Nobody reads an email this soon after it arrives, but scanners do. */
const SCANNER_WINDOW_MS = 5000;

// Apple's proxy, which loads images whether or not the mail is read.
const APPLE_PROXY = "Mozilla/5.0";

// Gmail's and Yahoo's proxies are not here: they load an image when a person looks at it.
const BOT_AGENTS =
  /(?<!cu)bot\b|crawl|spider|scan|preview|headless|barracuda|mimecast|proofpoint|symantec|trend ?micro|existence discovery|^(curl|wget|python|java|go-http|node|axios|libwww|apache-http)/i;

/** Whether a request's method or headers show that it is a bot's. */
export function isBotRequest({ method, headers }: Request): boolean {
  const agent = headers.get("User-Agent") ?? "";
  const isPrefetch = headers.has("Sec-Purpose") || headers.has("Purpose");
  return (
    method === "HEAD" ||
    isPrefetch ||
    agent === "" ||
    agent === APPLE_PROXY ||
    BOT_AGENTS.test(agent)
  );
}

export function isRightAfterDelivery(
  { status, sentAt, deliveredAt }: Pick<Message, "status" | "sentAt" | "deliveredAt">,
  at: Date,
): boolean {
  const isNear = (moment: Date | null): boolean =>
    moment !== null && Math.abs(at.getTime() - moment.getTime()) < SCANNER_WINDOW_MS;
  return status === "SENDING" || isNear(sentAt) || isNear(deliveredAt);
}
