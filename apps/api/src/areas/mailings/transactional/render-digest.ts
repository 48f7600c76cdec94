import type { Email } from "@dripline/db";
import type { EmailContent, RenderedEmail } from "@dripline/mailer";
import { NO_ID } from "../../../platform/database/ids.ts";
import type { Services } from "../../../platform/services.ts";
import { tryRenderTemplate } from "./templates.ts";

const BUILT_IN: EmailContent = {
  subject: "{{ items.first.subject | truncate: 150 }} (and {{ count | minus: 1 }} more)",
  body: '{% for item in items %}<h2>{{ item.subject }}</h2><p style="white-space:pre-line">{{ item.text }}</p>{% unless forloop.last %}<hr>{% endunless %}{% endfor %}',
  format: "HTML",
};

/** A digest always goes: if its own template has been deleted or cannot render, a plainer one stands in. */
export async function renderDigest(
  services: Services,
  first: Email,
  emails: Email[],
): Promise<RenderedEmail> {
  const own = await services.db.emailTemplate.findUnique({
    where: { id: first.digestTemplateId ?? NO_ID },
  });
  const items = emails.map(({ subject, text, variables, createdAt }) => ({
    subject,
    text,
    variables,
    created_at: createdAt.toISOString(),
  }));

  for (const content of own ? [own, BUILT_IN] : [BUILT_IN]) {
    const result = await tryRenderTemplate(content, { items, count: items.length });
    if (result.ok) return result.email;
    services.log.warn(
      { emailId: first.id, problems: result.problems },
      "A digest template could not be rendered",
    );
  }
  return {
    subject: first.subject,
    html: null,
    text: items.map(({ subject, text }) => `${subject}\n\n${text}`).join("\n\n----\n\n"),
  };
}
