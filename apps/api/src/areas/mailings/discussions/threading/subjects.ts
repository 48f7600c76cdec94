import { createHash } from "node:crypto";

/** "Re:", "Re[2]:" and what mail programs in other languages write. A forward is no reply. */
const REPLY_MARK =
  /^(?:re|aw|antw|sv|odp|res|rif|ynt|отв|回复|回覆|答复|返信)(?:\[\d+\])? ?[:：] ?/i;

interface Subject {
  /** Without the list's prefix, and without the marks of a reply. */
  topic: string;
  isReply: boolean;
}

export function readSubject(subject: string, prefix: string | null): Subject {
  const tag = prefix?.toLowerCase();
  let topic = subject.replace(/\s+/g, " ").trim();
  let isReply = false;
  for (;;) {
    const mark = REPLY_MARK.exec(topic)?.[0];
    const start = topic.slice(0, tag?.length).toLowerCase();
    // The prefix "Club" is not the start of "Clubhouse".
    const isCutWord = /^[\p{L}\p{N}]{2}$/u.test(topic.slice(start.length - 1, start.length + 1));
    const length = start === tag && !isCutWord ? start.length : mark?.length;
    if (!length) return { topic, isReply };
    isReply ||= length === mark?.length;
    topic = topic.slice(length).trimStart();
  }
}

/** As it is stored and shown: one "Re:" at most, and no prefix. */
export function plainSubject({ topic, isReply }: Subject): string {
  return isReply ? `Re: ${topic}`.trim() : topic;
}

/** As members get it. A forward may have the prefix further in, and that will do. */
export function prefixedSubject(subject: string, prefix: string | null): string {
  const { topic, isReply } = readSubject(subject, prefix);
  const needsPrefix = prefix && !` ${topic} `.toLowerCase().includes(` ${prefix.toLowerCase()} `);
  const shown = topic || "(no subject)";
  return plainSubject({ topic: needsPrefix ? `${prefix} ${shown}` : shown, isReply });
}

/** A hash, so that a removed post can keep it. An empty subject matches no other. */
export function subjectKey({ topic }: Subject): string | null {
  const folded = topic.normalize("NFKC").toLowerCase();
  return folded ? createHash("sha256").update(folded).digest("base64url") : null;
}
