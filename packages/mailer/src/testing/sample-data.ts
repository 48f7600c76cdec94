import type { OutgoingBatch, OutgoingEmail, Stream } from "../transports/transport.ts";

export const UNSUBSCRIBE_URL = "https://mail.example/u/abc";

export const SAMPLE_VARIABLES = {
  name: "Jo O'Brien",
  first_name: "Jo",
  email: "jo+news@example.com",
  fields: { score: 2 },
  tags: ["clay", "glaze"],
  list: {
    name: "Pottery",
    postal_address: "12 Kiln Lane, Portland",
    permission_reminder: "You signed up on our site.",
  },
  unsubscribe_url: UNSUBSCRIBE_URL,
  preferences_url: `${UNSUBSCRIBE_URL}/preferences`,
};

/** A batch of list mail, or of plain transactional mail. A number gives that many emails. */
export function sampleBatch(
  emails: number | Partial<OutgoingEmail>[],
  stream: Stream = "BROADCAST",
): OutgoingBatch {
  const list = { id: "pottery.mail.example", name: "Pottery", unsubscribeUrl: UNSUBSCRIBE_URL };
  const changes = typeof emails === "number" ? Array.from({ length: emails }, () => ({})) : emails;
  return {
    id: "batch-1",
    stream,
    emails: changes.map((change, index) => ({
      messageId: `message-${index}`,
      from: { address: "studio@example.com", name: "Clay Studio" },
      to: { address: `reader${index}@example.com` },
      subject: "Hello",
      html: `<p>Hello</p><a href="${UNSUBSCRIBE_URL}">Leave</a>`,
      text: `Hello\nLeave: ${UNSUBSCRIBE_URL}`,
      list: stream === "BROADCAST" ? list : undefined,
      ...change,
    })),
  };
}

/** An MJML document round the given sections. */
export function mjmlDocument(sections: string, head = ""): string {
  return `<mjml><mj-head>${head}</mj-head><mj-body>${sections}</mj-body></mjml>`;
}

export function mjmlColumn(components: string): string {
  return `<mj-section><mj-column>${components}</mj-column></mj-section>`;
}
