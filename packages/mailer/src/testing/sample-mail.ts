/** A raw mail. A header that is given as undefined is left out. */
export function rawMail(headers: Record<string, string | undefined>, body = "Hello"): string {
  const all = { From: "ada@example.org", To: "in@example.com", Subject: "A note", ...headers };
  const lines = Object.entries(all).flatMap(([name, value]) => (value ? `${name}: ${value}` : []));
  return `${lines.join("\n")}\n\n${body}\n`.replace(/\r?\n/g, "\r\n");
}

interface Report {
  recipient: string;
  to?: string;
  /** The headers of the mail that it is about. */
  returned?: string;
}

/** RFC 3464. */
export function rawBounce({
  status = "5.1.1",
  diagnosis = "550 No such user",
  action = "failed",
  ...report
}: Report & { status?: string; diagnosis?: string; action?: string }): string {
  return rawReport(report, "delivery-status", [
    "Reporting-MTA: dns; mx.example.org\n",
    `Final-Recipient: rfc822; ${report.recipient}`,
    `Action: ${action}`,
    `Status: ${status}`,
    `Diagnostic-Code: smtp; ${diagnosis}`,
  ]);
}

/** RFC 5965. */
export function rawComplaint({ type = "abuse", ...report }: Report & { type?: string }): string {
  return rawReport(report, "feedback-report", [
    `Feedback-Type: ${type}`,
    "Version: 1",
    `Original-Rcpt-To: <${report.recipient}>`,
  ]);
}

function rawReport({ to, returned }: Report, type: string, fields: string[]): string {
  const parts = [
    "Content-Type: text/plain\n\nThis is a report about your email.",
    `Content-Type: message/${type}\n\n${fields.join("\n")}`,
    `Content-Type: text/rfc822-headers\n\n${returned ?? "Subject: Welcome"}`,
  ];
  return rawMail(
    {
      From: "Mail system <mailer-daemon@example.org>",
      To: to ?? "in@example.com",
      Subject: "Report on your email",
      "Content-Type": `multipart/report; report-type=${type}; boundary=part`,
    },
    `${parts.map((part) => `--part\n${part}\n\n`).join("")}--part--`,
  );
}
