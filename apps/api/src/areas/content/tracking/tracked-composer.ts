import type { List } from "@dripline/db";
import { withFields } from "@dripline/mailer";
import type { Config } from "../../../platform/config/config.ts";
import type { Draft, Tracked } from "../../delivery/index.ts";
import type { Extras } from "../composing/compose.ts";
import type { Recipient } from "../composing/variables.ts";
import { clickUrl, linkKey, pixelUrl } from "./tokens.ts";

/** Some mail programs cut off a longer address. */
const MAX_LINK_LENGTH = 2000;

/**
 * Adds the list's open and click tracking to a composer, and records in each draft what is tracked.
 */
export function withTracking(
  config: Config,
  { tracksOpens, tracksClicks }: List,
  compose: (recipient: Recipient, extras: Extras) => Draft,
): (messageId: string, recipient: Recipient, extras: Extras) => Draft {
  const keys = new Map<string, number>();

  return (messageId, recipient, extras) => {
    const links: Tracked["links"] = [];
    function link(url: string, template: string): string {
      if (!tracksClicks || !URL.canParse(url)) return url;
      const key = keys.get(template) ?? linkKey(template);
      keys.set(template, key);
      const tracked = clickUrl(config, { messageId, key, url });
      if (tracked.length > MAX_LINK_LENGTH) return url;
      links.push({ key, template });
      return tracked;
    }

    const tracking = { link, pixelUrl: tracksOpens ? pixelUrl(config, messageId) : null };
    const draft = compose(
      withFields(recipient, { messageId }),
      tracksOpens || tracksClicks ? withFields(extras, { tracking }) : extras,
    );
    return draft.ok
      ? withFields(draft, { tracked: { opens: tracksOpens && !!draft.email.html, links } })
      : draft;
  };
}
