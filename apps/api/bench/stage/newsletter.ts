const story = (slug: string, title: string, text: string): string => `
    <mj-section background-color="#ffffff" padding="8px 16px">
      <mj-column>
        <mj-text font-size="20px" font-weight="bold">${title}</mj-text>
        <mj-text>${text}</mj-text>
        <mj-text>${text}</mj-text>
        <mj-button href="https://example.com/letters/${slug}?utm_source=letter" align="left">Read on</mj-button>
      </mj-column>
    </mj-section>`;

const PRACTICE =
  "Ten minutes a day does more than two hours on a Sunday. Pick one short text, read it aloud " +
  "twice, and write down the three words that slowed you. Tomorrow, start with those three. " +
  "After a week you will have a small list that is yours alone, and it is the best one to learn.";

/** About 23 KB once rendered, with six links, a name, a field and a condition. */
export const NEWSLETTER = {
  subject: "{{ first_name | default: 'Friend' }}, here is this week's letter",
  preheader: "Four things to practise this week",
  format: "MJML",
  body: `<mjml>
  <mj-head>
    <mj-attributes>
      <mj-all font-family="Helvetica, Arial, sans-serif" />
      <mj-text font-size="16px" line-height="1.5" color="#222222" />
      <mj-button background-color="#1d4ed8" />
    </mj-attributes>
  </mj-head>
  <mj-body background-color="#f4f4f5">
    <mj-section background-color="#ffffff" padding="24px 16px 8px">
      <mj-column>
        <mj-text>
          Hello {{ first_name | default: "there" }},<br />
          {% if fields.city %}We hope that all is well in {{ fields.city }}.{% endif %}
          Earlier letters are <a href="https://example.com/letters">on our site</a>, where you can also
          <a href="https://example.com/questions">send us a question</a>.
        </mj-text>
      </mj-column>
    </mj-section>
    ${story("habit", "A habit that lasts", PRACTICE)}
    ${story("listening", "Listen before you read", PRACTICE)}
    ${story("verbs", "Five verbs for the week", PRACTICE)}
    ${story("mistakes", "Mistakes worth making", PRACTICE)}
    
  </mj-body>
</mjml>`,
} as const;
