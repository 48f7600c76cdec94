import { rawMail } from "@dripline/mailer/testing";
import { receiveMail } from "../areas/delivery/inbound/receive-mail.ts";
import { startDripline } from "./start-dripline.ts";

export const TALK = "talk@example.com";
export const [ADA, BEN, CLEO] = ["ada@example.org", "ben@example.net", "cleo@example.org"];

export function headerIn(mail, name) {
  return mail.Headers.find((header) => header.Name === name)?.Value;
}

/** A multipart body and its header, from parts that are given as `[headers, content]`. */
export function withParts(type, parts) {
  const body = parts.map(([headers, content]) => `--part\n${headers}\n\n${content}\n`).join("");
  return { "Content-Type": `multipart/${type}; boundary=part`, body: `${body}--part--` };
}

/** An install with a discussion among Ada, Ben and Cleo. */
export async function startDiscussion(settings = {}) {
  const dripline = await startDripline();
  const list = await dripline.createList({ name: "Book club" });
  const members = {};
  for (const email of [ADA, BEN, CLEO]) members[email] = await dripline.addSubscriber(list, email);
  const configure = (input) => dripline.attempt("discussionUpdate", { listId: list.id, input });
  await configure({ postingAddress: TALK, subjectPrefix: "[Books]", ...settings });
  await dripline.drain();

  async function read(selection) {
    const query = `query ($id: ID!) { discussion(listId: $id) { ${selection} } }`;
    return (await dripline.query(query, { id: list.id })).discussion;
  }

  async function deliver(raw, delivered = {}) {
    dripline.moveClock({ seconds: 1 });
    await receiveMail(dripline.app, { raw: Buffer.from(raw), route: "COMMAND", ...delivered });
    await dripline.drain();
  }

  return {
    ...dripline,
    list,
    members,
    configure,
    read,
    deliver,
    /** Mail from Ada to the list, unless the headers say otherwise. */
    post: ({ body, ...headers } = {}, delivered = {}) =>
      deliver(rawMail({ From: `Ada <${ADA}>`, To: TALK, ...headers }, body), delivered),
    held: async () =>
      (await read("heldPosts { nodes { id subject holdReason senderCheck } }")).heldPosts.nodes,
    /** Each thread as its posts' texts, indented by depth. */
    async trees() {
      const { threads } = await read("threads { nodes { posts { nodes { depth text } } } }");
      return threads.nodes.map(({ posts }) =>
        posts.nodes.map(({ depth, text }) => "  ".repeat(depth) + text),
      );
    },
    postId: async (text) => (await dripline.db.post.findFirstOrThrow({ where: { text } })).id,
    recipients: () => dripline.postmark.accepted.map((mail) => mail.recipient).sort(),
  };
}
