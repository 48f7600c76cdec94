import { z } from "zod";
import { normaliseAddress } from "../../addresses/normalise-address.ts";
import type { Stream } from "../transport.ts";
import { callApi } from "./call-api.ts";
import type { Connection } from "./connection.ts";

export interface ProviderSuppression {
  address: string;
  reason: "HARD_BOUNCE" | "COMPLAINT" | "UNSUBSCRIBED" | "MANUAL";
  at: Date;
}

export interface SuppressionFilter {
  since?: Date;
  address?: string;
}

export type LiftResult = { ok: true } | { ok: false; reason: string };

const DAY_MILLISECONDS = 86_400_000;

const dumpShape = z.object({
  Suppressions: z.array(
    z.object({
      EmailAddress: z.string(),
      SuppressionReason: z.string(),
      Origin: z.string().nullish(),
      CreatedAt: z.string().pipe(z.coerce.date()),
    }),
  ),
});

const deletionShape = z.object({
  Suppressions: z.tuple([z.object({ Status: z.string(), Message: z.string().nullish() })]),
});

/** Postmark records a reader's own unsubscribe as a manual suppression by the recipient. */
export function suppressionReason(
  reason: string | null | undefined,
  origin: string | null | undefined,
): ProviderSuppression["reason"] {
  if (reason === "HardBounce") return "HARD_BOUNCE";
  if (reason === "SpamComplaint") return "COMPLAINT";
  return origin === "Recipient" ? "UNSUBSCRIBED" : "MANUAL";
}

/** Addresses that could never be a subscriber's are left out. */
export async function listSuppressions(
  connection: Connection,
  stream: Stream,
  { since, address }: SuppressionFilter,
): Promise<ProviderSuppression[]> {
  const streamId = connection.streams[stream];
  const wanted = address === undefined ? undefined : normaliseAddress(address);
  if (wanted && !wanted.ok) return [];
  // Postmark filters by whole days in its own time zone, so ask for a day more and trim here.
  const fromDate = since && new Date(since.getTime() - DAY_MILLISECONDS).toISOString().slice(0, 10);
  const purpose = `read the suppressions of the stream "${streamId}"`;
  const dump = await callApi(connection, purpose, dumpShape, (client) =>
    client.getSuppressions(encodeURIComponent(streamId), {
      fromDate,
      emailAddress: wanted?.address,
    }),
  );

  return dump.Suppressions.flatMap((entry) => {
    const listed = normaliseAddress(entry.EmailAddress);
    if (!listed.ok || (wanted && listed.address !== wanted.address)) return [];
    if (since && entry.CreatedAt < since) return [];
    const reason = suppressionReason(entry.SuppressionReason, entry.Origin);
    return [{ address: listed.address, reason, at: entry.CreatedAt }];
  });
}

export async function liftSuppression(
  connection: Connection,
  stream: Stream,
  address: string,
): Promise<LiftResult> {
  const streamId = connection.streams[stream];
  const purpose = `lift the suppression on the stream "${streamId}"`;
  const answer = await callApi(connection, purpose, deletionShape, (client) =>
    client.deleteSuppressions(encodeURIComponent(streamId), {
      Suppressions: [{ EmailAddress: address }],
    }),
  );
  const [{ Status, Message }] = answer.Suppressions;
  if (Status === "Deleted") return { ok: true };
  return { ok: false, reason: `Postmark kept the suppression. ${Message ?? ""}`.trim() };
}
