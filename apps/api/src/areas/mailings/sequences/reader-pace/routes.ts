import { html } from "hono/html";
import { NO_ID } from "../../../../platform/database/ids.ts";
import { inTransaction } from "../../../../platform/database/work.ts";
import {
  brokenLinkPage,
  publicPage,
  SAMPLE_LINK_PAGE,
  type PublicPage,
} from "../../../../platform/http/public-page.ts";
import { createRoutes, type Routes } from "../../../../platform/http/routes.ts";
import type { Services } from "../../../../platform/services.ts";
import {
  lockCurrentEnrollment,
  type EnrollmentWithSequence,
} from "../progress/control-enrollment.ts";
import {
  BREAKS,
  endBreak,
  hurry,
  isLatest,
  isOnBreak,
  maySetPace,
  takeBreak,
} from "./change-pace.ts";
import { enrollmentBehind, paceLinkTargetOf } from "./pace-links.ts";

export function readerPaceRoutes(services: Services): Routes {
  const { config, db, clock } = services;

  return createRoutes().on(["GET", "POST"], ["/next/:token", "/break/:token"], async (context) => {
    const page = context.req.path.startsWith("/next/") ? "next" : "break";
    const target = paceLinkTargetOf(config, page, context.req.param("token") ?? "");
    if (!target) return brokenLinkPage(context);
    if (target.enrollmentId === NO_ID) return publicPage(context, SAMPLE_LINK_PAGE);
    const id = await enrollmentBehind(db, target);
    if (!id) return publicPage(context, NOTHING_MORE);

    if (context.req.method === "POST") {
      const choice = new URLSearchParams(await context.req.text()).get("choice") ?? "";
      await inTransaction(services, async (work) => {
        const enrollment = await lockCurrentEnrollment(work, id);
        if (!enrollment) return;
        if (page === "next") await hurry(work, enrollment, target.followUpId);
        else
          await (choice === "carry-on"
            ? endBreak(work, enrollment)
            : takeBreak(work, enrollment, choice));
      });
    }

    const enrollment = await db.enrollment.findUnique({
      where: { id },
      include: { subscriber: true, sequence: { include: { list: true } } },
    });
    if (!enrollment) return publicPage(context, NOTHING_MORE);
    const { list } = enrollment.sequence;
    const zone = enrollment.subscriber.timeZone ?? list.timeZone;
    const shown =
      page === "next"
        ? nextPage(enrollment, target.followUpId)
        : breakPage(enrollment, clock.now(), zone, context.req.method === "POST");
    return publicPage(context, { ...shown, sender: list.name });
  });
}

const simplePage = (title: string, sentence: string): PublicPage => ({
  title,
  content: html`<p>${sentence}</p>`,
});

const NOTHING_MORE = simplePage(
  "There is nothing more to send",
  "No further email is waiting for you in this series.",
);

function unavailable({ status }: EnrollmentWithSequence): PublicPage {
  return status === "ACTIVE" || status === "PAUSED"
    ? simplePage(
        "This is not available right now",
        "The sender is setting the pace of this series.",
      )
    : NOTHING_MORE;
}

function nextPage(enrollment: EnrollmentWithSequence, followUpId: string): PublicPage {
  if (enrollment.hurriedAfterId === followUpId && enrollment.status !== "STOPPED") {
    return enrollment.sequence.paused
      ? simplePage(
          "It will be with you soon",
          "The sender has paused this series. Your next email comes as soon as it resumes.",
        )
      : simplePage("It is on its way", "Look in your inbox in a moment.");
  }
  if (!maySetPace(enrollment)) return unavailable(enrollment);
  if (!isLatest(enrollment, followUpId))
    return simplePage("You already have it", "To go further, use the link in the newest email.");
  const content = html`<p>There is no need to wait.</p>
    <form method="post"><button>Send me the next one now</button></form>`;
  return { title: "Ready for the next one?", content };
}

function breakPage(
  enrollment: EnrollmentWithSequence,
  now: Date,
  timeZone: string,
  pressed: boolean,
): PublicPage {
  if (isOnBreak(enrollment, now)) {
    const until = enrollment.notBefore?.toLocaleDateString("en-GB", {
      dateStyle: "long",
      timeZone,
    });
    const content = html`<p>
        ${until ? `The series carries on from the same place after ${until}.` : "Keep the email with this link: it is your way back in."}
      </p>
      <form method="post"><button name="choice" value="carry-on">Carry on now</button></form>`;
    return { title: "You are on a break", content };
  }
  if (!maySetPace(enrollment)) return unavailable(enrollment);
  if (pressed) return simplePage("Welcome back", "The series carries on from where you were.");
  const buttons = [...BREAKS].map(
    ([value, { label }]) =>
      html`<button class="quiet" name="choice" value="${value}">${label}</button>`,
  );
  return {
    title: "Take a break?",
    content: html`<p>You will miss nothing, and carry on from the same place.</p>
      <form method="post">${buttons}</form>`,
  };
}
