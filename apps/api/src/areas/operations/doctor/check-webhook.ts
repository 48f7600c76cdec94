import { unescape } from "node:querystring";
import { POSTMARK_WEBHOOK_USER } from "@dripline/mailer";
import type { PostmarkApi, PostmarkWebhook, Stream } from "@dripline/mailer";
import type { WebhookTarget as Target } from "../../delivery/index.ts";
import { STREAM_TITLES } from "./check-stream.ts";
import { findingsAbout, sentenceOf, type Finding } from "./finding.ts";

/** With `register`, a webhook that is missing or wrong is put right. Others' are left alone. */
export async function checkWebhook(
  target: Target,
  api: PostmarkApi,
  stream: Stream,
  register: boolean,
): Promise<Finding> {
  const { ok, warning, problem } = findingsAbout(`${STREAM_TITLES[stream]} webhook`);
  const { url } = target;

  const webhooks = await api.webhooks(stream);
  const fault = faultOf(webhooks, target);
  if (!fault) return ok(`Postmark reports to ${url}.`);
  if (
    !register &&
    target.previousPasswords.some((password) => !faultOf(webhooks, { ...target, password }))
  ) {
    return warning(
      'Its password comes from a previous secret. It works, but run "dripline doctor --register-webhook" before you retire that secret.',
    );
  }
  if (!register) return problem(`${fault} Run "dripline doctor --register-webhook".`);
  try {
    const left = faultOf([await api.registerWebhook(stream, target)], target);
    return left
      ? problem(`Postmark did not save the webhook as asked. ${left} Edit it in Postmark.`)
      : ok(`Registered. Postmark now reports to ${url}.`);
  } catch (error) {
    return problem(
      `${sentenceOf(error)} Postmark tries ${url} before it saves, so the API must be running there with these same settings.`,
    );
  }
}

function faultOf(webhooks: PostmarkWebhook[], target: Target): string | null {
  // Other addresses are never shown, since a URL can hold a secret.
  const ours = webhooks.filter(({ url }) => {
    const parsed = URL.parse(url);
    return parsed && `${parsed.origin}${parsed.pathname}` === target.url;
  });
  if (ours.length === 0)
    return `No webhook points to ${target.url}, so deliveries go unrecorded, and bounces and complaints are noticed late or not at all.`;

  const [first, ...others] = ours.filter((webhook) => hasCredentials(webhook, target));
  if (!first) return "Its user name or password is not Dripline's, so every report is refused.";
  const missing = first.missingTriggers.filter((trigger) =>
    others.every((other) => other.missingTriggers.includes(trigger)),
  );
  return missing.length > 0 ? `It does not report these events: ${missing.join(", ")}.` : null;
}

/** Postmark takes credentials in the URL as well as beside it. */
function hasCredentials(webhook: PostmarkWebhook, { password }: Target): boolean {
  const url = new URL(webhook.url);
  return (
    (webhook.username || url.username) === POSTMARK_WEBHOOK_USER &&
    (webhook.password || unescape(url.password)) === password
  );
}
