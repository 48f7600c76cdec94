/** What a part prints once it is ready. */
export interface Announcement {
  lines: string[];
  /** The link that creates the first owner, while there is none. */
  setupLink?: string | null;
}

export function announce(
  heading: string,
  announcements: Announcement[],
  closingParagraphs: string[] = [],
): void {
  const lines = announcements.flatMap((announcement) => announcement.lines);
  const paragraphs = [heading, lines.map((line) => `  ${line}`).join("\n"), ...closingParagraphs];
  const setupLink = announcements.find((announcement) => announcement.setupLink)?.setupLink;
  if (setupLink) {
    paragraphs.push(
      "Create the owner's account with this link, which works once:",
      `  ${setupLink}`,
    );
  }
  process.stdout.write(`\n${paragraphs.filter(Boolean).join("\n\n")}\n\n`);
}
