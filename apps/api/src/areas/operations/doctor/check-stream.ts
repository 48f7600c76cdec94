import type { PostmarkApi, Stream, UnsubscribeMode } from "@dripline/mailer";
import { findingsAbout, sentenceOf, type Finding } from "./finding.ts";

export const STREAM_TITLES = { BROADCAST: "Broadcast", TRANSACTIONAL: "Transactional" } as const;

const OWN_LINKS = "Dripline adds the unsubscribe link, so a reader can leave one list alone.";

const MODE_MEANINGS: Record<UnsubscribeMode, string> = {
  POSTMARK:
    "Postmark adds the unsubscribe link, so a reader who uses it leaves every list. For a link per list, ask Postmark support to allow custom unsubscribe handling, and turn that on for the stream.",
  CUSTOM: OWN_LINKS,
  NONE: OWN_LINKS,
};

export async function checkStream(api: PostmarkApi, stream: Stream): Promise<Finding> {
  const { ok, warning, problem } = findingsAbout(`${STREAM_TITLES[stream]} stream`);
  const setting = `POSTMARK_${stream}_STREAM`;
  try {
    const { id, type, archived, unsubscribeMode } = await api.stream(stream);
    if (type !== stream) {
      return problem(
        `"${id}" is of the ${type.toLowerCase()} type. Set ${setting} to a ${stream.toLowerCase()} stream.`,
      );
    }
    if (archived)
      return problem(`"${id}" is archived. Restore it in Postmark, or change ${setting}.`);
    if (stream === "BROADCAST") return ok(`"${id}" is ready. ${MODE_MEANINGS[unsubscribeMode]}`);
    return unsubscribeMode === "POSTMARK"
      ? warning(
          `Postmark handles unsubscribes on "${id}", so a reader can opt out of confirmations. Turn that off in the stream's settings.`,
        )
      : ok(`"${id}" is ready, and adds no unsubscribe link.`);
  } catch (error) {
    return problem(`${sentenceOf(error)} The setting is ${setting}.`);
  }
}
