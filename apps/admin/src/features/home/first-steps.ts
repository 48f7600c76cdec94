import { routes } from "@/ui/navigation/routes";

export interface Step {
  title: string;
  description: string;
  done: boolean;
  action?: { label: string; href: string };
}

interface ListProgress {
  id: string;
  counts: { active: number; pending: number; unsubscribed: number };
  welcomeSequence: { id: string; followUps: { published: boolean; counts: { sent: number } }[] };
}

/** The steps to a first email, for whichever list has completed the most. */
export function firstSteps(lists: readonly ListProgress[], usesMailbox: boolean): Step[] {
  const doneCount = (steps: Step[]): number => steps.filter(({ done }) => done).length;
  return lists
    .map((list) => stepsFor(list, usesMailbox))
    .reduce(
      (best, steps) => (doneCount(steps) > doneCount(best) ? steps : best),
      stepsFor(undefined, usesMailbox),
    );
}

function stepsFor(list: ListProgress | undefined, usesMailbox: boolean): Step[] {
  const followUps = list?.welcomeSequence.followUps ?? [];
  return [
    {
      title: "Create a list",
      description: "Name your course or newsletter, and say who it comes from.",
      done: list !== undefined,
      action: { label: "Create a list", href: routes.newList },
    },
    {
      title: "Publish a welcome email",
      description: "It goes out as soon as someone joins.",
      done: followUps.some(({ published }) => published),
      action:
        list &&
        (followUps.length === 0
          ? { label: "Write it", href: routes.newFollowUp(list.id, list.welcomeSequence.id) }
          : { label: "See your drafts", href: routes.sequence(list.id, list.welcomeSequence.id) }),
    },
    {
      title: "Sign up through your form",
      description: "Use your own address, and see what a subscriber sees.",
      done:
        list !== undefined &&
        list.counts.active + list.counts.pending + list.counts.unsubscribed > 0,
      action: list && { label: "Go to the form", href: routes.signUpForm(list.id) },
    },
    {
      title: "Get your welcome email",
      description: `Look in ${usesMailbox ? "the Mailbox" : "your inbox"}. If you are asked to confirm, the welcome email follows once you have.`,
      done: followUps.some(({ counts }) => counts.sent > 0),
      action: usesMailbox ? { label: "Open the Mailbox", href: routes.mailbox } : undefined,
    },
  ];
}
