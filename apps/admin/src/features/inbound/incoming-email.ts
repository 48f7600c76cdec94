import { graphql, type ResultOf } from "@/graphql/graphql";

export const IncomingRow = graphql(`
  fragment IncomingRow on IncomingEmail {
    id
    kind
    status
    outcome
    fromEmail
    fromName
    subject
    excerpt
    addresses
    canSuppress
    receivedAt
    subscriber {
      id
      email
    }
    message {
      id
      subject
    }
  }
`);

export type IncomingEmail = ResultOf<typeof IncomingRow>;

const kinds: Record<NonNullable<IncomingEmail["kind"]>, string> = {
  HARD_BOUNCE: "Hard bounce",
  SOFT_BOUNCE: "Soft bounce",
  UNCLEAR_BOUNCE: "Unclear bounce",
  COMPLAINT: "Spam report",
  AUTO_REPLY: "Automatic",
  MAIL: "From a person",
};

export function kindOf({ kind, status }: IncomingEmail): string {
  if (kind) return kinds[kind];
  return status === "WAITING" ? "Not read yet" : "Set aside";
}

export function titleOf({ subject }: IncomingEmail): string {
  return subject || "No subject";
}

export function senderOf({ fromName, fromEmail }: IncomingEmail): string {
  return fromName && fromEmail ? `${fromName} (${fromEmail})` : (fromEmail ?? "Unknown sender");
}
