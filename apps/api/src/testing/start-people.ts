import { rawMail } from "@dripline/mailer/testing";
import { importClient } from "./import-client.ts";
import { linkIn, postForm } from "./start-dripline.ts";
import { startSending } from "./start-sending.ts";

export const at = (name) => `${name}@example.org`;

/** An install with shorthands for what happens to people, who go by the part before their @. */
export async function startPeople(options = {}) {
  const dripline = await startSending(0, { followUps: [], ...options });
  const { list, db, mutate, drain, postmark, postWebhook } = dripline;
  await mutate("inboxUpdate", { input: { address: "in@example.com" } }, "address");
  const lastTo = (name) => dripline.mailTo(at(name)).at(-1);

  async function schedule(lists = [list]) {
    const body = "Hello {{ name }}, from {{ list.name }}.\n{{ preferences_url }}";
    const input = { subject: "News", body, format: "TEXT", listIds: lists.map(({ id }) => id) };
    return mutate("broadcastSchedule", await mutate("broadcastCreate", { input }));
  }

  /** Who gets mail when all that is due has gone. */
  async function deliver() {
    const before = postmark.accepted.length;
    await drain();
    return postmark.accepted
      .slice(before)
      .map(({ recipient }) => recipient.split("@")[0])
      .sort();
  }

  return {
    ...dripline,
    lastTo,
    schedule,
    deliver,
    add: (name, onto = list, details = {}) => dripline.addSubscriber(onto, at(name), details),
    edit: (id, name) => mutate("subscriberUpdate", { id, input: { email: at(name) } }),
    merge: (subscriberId, otherSubscriberId) =>
      mutate("subscriberMerge", { subscriberId, otherSubscriberId }),
    bring: (csv, into = list) => importClient(dripline).bring(into, csv),
    async broadcast(lists) {
      await drain();
      await schedule(lists);
      return deliver();
    },
    async report(payload) {
      await postWebhook(payload);
      await drain();
    },
    async reply(mail, text, From = mail.recipient) {
      const { Value } = mail.Headers.find(({ Name }) => Name === "Message-ID");
      const RawEmail = rawMail({ From, Subject: "Re: News", "In-Reply-To": Value }, text);
      await postWebhook({ OriginalRecipient: "in@example.com", RawEmail });
      await drain();
    },
    /** Fills in a list's form, and gives the link of the confirmation that comes. */
    async signUp(name, onto = list) {
      await postForm(onto.formUrl, { email: at(name) });
      await drain();
      return linkIn(postmark.accepted.at(-1), "confirm");
    },
    /** Every table's rows as text, in all workspaces. */
    async everything() {
      const tables =
        await db.$queryRaw`SELECT tablename::text FROM pg_tables WHERE schemaname = 'public'`;
      const selects = tables.map(
        ({ tablename }) => `SELECT t::text AS "row" FROM "${tablename}" t`,
      );
      return (await db.$queryRawUnsafe(selects.join(" UNION ALL ")))
        .map(({ row }) => row)
        .join("\n");
    },
  };
}

export const pageAt = async (link) => (await fetch(link)).text();
export const press = async (link, fields) => (await postForm(link, fields)).text();
