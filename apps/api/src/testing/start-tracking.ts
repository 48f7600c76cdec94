import { startSending } from "./start-sending.ts";

const BROWSER = "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0";

export const FIGURES = `sent delivered bounced complained unsubscribed opened clicked
  openedAutomatically clickedAutomatically openable clickable`;

/** An install with a list of `count` readers, and shorthands for sending to it and reading its figures. */
export async function startTracking(count, options = {}) {
  const dripline = await startSending(count, { followUps: [], ...options });
  const { list, mutate, query, drain, moveClock } = dripline;
  return {
    ...dripline,
    /** Sends a broadcast, and lets long enough pass for a person to get to it. */
    async broadcast(body, input = {}) {
      const { id } = await mutate("broadcastCreate", {
        input: { subject: "News", body, listIds: [list.id], ...input },
      });
      await mutate("broadcastSchedule", { id });
      await drain();
      moveClock({ minutes: 2 });
      return id;
    },
    async read(field, id, selection = `figures { ${FIGURES} openRate clickRate }`) {
      return (await query(`query ($id: ID!) { ${field}(id: $id) { ${selection} } }`, { id }))[
        field
      ];
    },
  };
}

export function trackedLinks(mail) {
  return [...mail.HtmlBody.matchAll(/href="([^"]+\/c\/[\w-]+)"/g)].map(([, link]) => link);
}

export function pixelIn(mail) {
  return /src="([^"]+\/o\/[\w-]+)"/.exec(mail.HtmlBody)?.[1];
}

/** Never follows a redirect. */
export function visit(url, { agent = BROWSER, method = "GET" } = {}) {
  return fetch(url, { method, headers: { "User-Agent": agent }, redirect: "manual" });
}
