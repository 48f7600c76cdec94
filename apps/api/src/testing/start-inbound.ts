import { rawMail } from "@dripline/mailer/testing";
import { startSending } from "./start-sending.ts";

export const ADA = "ada@example.org";

/** An install with an inbound address, in which Ada has had the first of two lessons. */
export async function startInbound(options = {}) {
  const dripline = await startSending(0, { followUps: ["Lesson 1", "Lesson 2"], ...options });
  const { list, mutate, query, drain, postWebhook } = dripline;
  await mutate("inboxUpdate", { input: { address: "in@example.com" } }, "address");
  const adaId = await dripline.addSubscriber(list, ADA);
  await drain();
  const [lesson] = dripline.mailTo(ADA);
  const header = (name) => lesson.Headers.find(({ Name }) => Name === name).Value;

  async function incoming(client = { query }) {
    const { incomingEmails } = await client.query(`{ incomingEmails { nodes {
      id kind status route outcome subject text excerpt addresses originalPath subscriber { id } } } }`);
    return incomingEmails.nodes;
  }

  /** Hands a mail to the webhook, and gives the newest that came in. */
  async function receive(raw, OriginalRecipient = "in@example.com") {
    await postWebhook({ OriginalRecipient, RawEmail: raw });
    await drain();
    return (await incoming())[0];
  }

  return {
    ...dripline,
    adaId,
    lesson,
    header,
    incoming,
    receive,
    reply: (text, headers = {}) =>
      receive(
        rawMail({ Subject: "Re: Lesson 1", "In-Reply-To": header("Message-ID"), ...headers }, text),
      ),
    adaStatus: async () =>
      (await dripline.db.membership.findFirst({ where: { subscriberId: adaId } })).status,
  };
}
