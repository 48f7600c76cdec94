import type { PostmarkApi } from "@dripline/mailer";
import type { Config } from "../../../platform/config/config.ts";
import { isLocalUrl } from "./check-public-url.ts";
import { findingsAbout, sentenceOf, type Finding } from "./finding.ts";

const { ok, warning, problem } = findingsAbout("Postmark token");

export interface TokenCheck {
  finding: Finding;
  /** Whether Postmark answers questions about streams and webhooks. */
  canAsk: boolean;
  /** Whether these settings are meant to reach real readers. */
  sendsRealMail: boolean;
}

export async function checkToken(
  { postmark }: Config,
  api: PostmarkApi | null,
): Promise<TokenCheck> {
  const notLive = (text: string, canAsk: boolean): TokenCheck => ({
    finding: warning(text),
    canAsk,
    sendsRealMail: false,
  });
  if (!api) {
    return notLive(
      "None is set, so mail goes to the admin's Mailbox and reaches nobody. To send it, set POSTMARK_SERVER_TOKEN or SMTP_URL, or choose a transport under Settings → Sending.",
      false,
    );
  }
  if (postmark.serverToken === "POSTMARK_API_TEST") {
    return notLive(
      "This is Postmark's test token, which delivers nothing. Set POSTMARK_SERVER_TOKEN to a server's own.",
      false,
    );
  }

  const isStandIn = postmark.apiUrl !== null && isLocalUrl(postmark.apiUrl);
  try {
    const { name, sandbox } = await api.server();
    if (sandbox) {
      return notLive(
        `"${name}" is a sandbox server, which reports mail as delivered and delivers none. For real mail, use the token of a live server.`,
        true,
      );
    }
    if (isStandIn) {
      return notLive(
        `It opens "${name}", but at ${postmark.apiUrl}, which is not Postmark's address. Unless that is intended, unset POSTMARK_API_URL.`,
        true,
      );
    }
    return {
      finding: ok(`It opens the live server "${name}".`),
      canAsk: true,
      sendsRealMail: true,
    };
  } catch (error) {
    const text = `${sentenceOf(error)} Check POSTMARK_SERVER_TOKEN and the way to Postmark. The streams and webhooks were not checked.`;
    return { finding: problem(text), canAsk: false, sendsRealMail: !isStandIn };
  }
}
