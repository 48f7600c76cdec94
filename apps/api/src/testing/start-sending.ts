import { addCrowd } from "./add-crowd.ts";
import { startDripline } from "./start-dripline.ts";

/** An install with a list whose first follow-up is queued, but not yet sent, for `count` readers. */
export async function startSending(count, { followUps = ["Welcome"], ...options } = {}) {
  const dripline = await startDripline(options);
  const { app, postmark, query } = dripline;
  const list = await dripline.createList({}, followUps);
  const emails = await addCrowd(app, list, count);

  return {
    ...dripline,
    list,
    emails,
    /** Who got mail, by the provider's own record, so with any repeats. */
    recipients: () => postmark.accepted.map((mail) => mail.recipient).sort(),
    sendCalls: () =>
      postmark.calls.filter((call) => call.kind === "send").map((call) => call.messageCount),
    async counts() {
      const { workspace } = await query(
        "{ workspace { messageCounts { queued sent failed skipped unknown } } }",
      );
      return Object.fromEntries(
        Object.entries(workspace.messageCounts).filter(([, amount]) => amount > 0),
      );
    },
    async messageTo(search) {
      const { messages } = await query(
        `query ($search: String) { messages(search: $search) { nodes {
          id status reason failedAttempts awaitsOperator deliveredAt bounce complainedAt dismissedAt
          history { nodes { topic detail } } } } }`,
        { search },
      );
      return messages.nodes.at(-1);
    },
    holds: async () =>
      (await query("{ delivery { holds { id scope reason advice waitingCount list { id } } } }"))
        .delivery.holds,
    suppressions: async () =>
      (await query("{ suppressions { nodes { id email reason } } }")).suppressions.nodes,
    postWebhook(payload, password = app.config.postmark.webhookSecret) {
      return fetch(`${dripline.url}/webhooks/postmark`, {
        method: "POST",
        headers: { Authorization: `Basic ${btoa(`postmark:${password}`)}` },
        body: typeof payload === "string" ? payload : JSON.stringify(payload),
      });
    },
  };
}
