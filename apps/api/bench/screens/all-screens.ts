import { audienceScreens } from "./audience-screens.ts";
import { mailScreens } from "./mail-screens.ts";
import type { Samples } from "./samples.ts";
import { screen, type Screen } from "./screen.ts";

const LEFT_OUT = {
  "They read settings or names, whose number does not grow with subscribers or messages": `
    ApiKeys BroadcastNames BulkHistory ConfirmationEmail CurrentList CustomFields DiscussionSettings EventTopics Import
    Imports Inbox Landings LayoutNames LayoutPreview Layouts LayoutToEdit ListNames ListSettings ListsWithEmails
    Pace PausedBroadcasts RecentBulkActions SegmentNames SequenceFile SequenceLinks SequenceSettings SignUpForm
    TagNames Team TemplatePreview Templates Transport`,
  "They grow with a discussion's posts, of which none are seeded":
    "Discussion HeldPosts Post Threads ThreadTree",
  "It is a download of one person's records, not a screen": "PersonalData",
  "It grows with the mail behind a hold, of which none is seeded": "HeldMail",
  "The local mailbox is for trying Dripline out, and holds no real mail": "Mail Mailbox",
};

/** Refuses to go on if the admin has a query that is neither timed nor left out for a reason. */
export function allScreens(samples: Samples, adminQueries: string[]): Screen[] {
  const screens = [
    screen("Every screen: who is signed in", "Viewer"),
    screen("Discussion: members", "MemberCount", [{ id: samples.lists[0] }]),
    screen("Template", "Template", [{ id: samples.template }]),
    ...audienceScreens(samples),
    ...mailScreens(samples),
  ];
  const known = [
    ...screens.map(({ query }) => query),
    ...Object.values(LEFT_OUT).flatMap((names) => names.trim().split(/\s+/)),
  ];
  const untimed = adminQueries.filter((name) => !known.includes(name));
  if (untimed.length > 0)
    throw new Error(`Time these queries in bench/screens, or say why not: ${untimed.join(", ")}.`);
  const gone = known.filter((name) => !adminQueries.includes(name));
  if (gone.length > 0) throw new Error(`The admin no longer has: ${gone.join(", ")}.`);
  return screens;
}
