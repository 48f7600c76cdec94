import { z } from "zod";
import { refusal, SERVER_ID, success, SUPPRESSION_FIELDS } from "./server-state.ts";
import type { Answer, StreamState } from "./server-state.ts";

const entriesShape = z.object({ Suppressions: z.array(z.object({ EmailAddress: z.string() })) });
const easternDay = new Intl.DateTimeFormat("en-CA", { timeZone: "America/New_York" });

export function describeStream(id: string, stream: StreamState): Answer {
  return success({
    ID: id,
    ServerID: SERVER_ID,
    Name: `Default ${stream.type} Stream`,
    Description: null,
    MessageStreamType: stream.type,
    CreatedAt: "2024-01-01T00:00:00-05:00",
    UpdatedAt: null,
    ArchivedAt: null,
    SubscriptionManagementConfiguration: { UnsubscribeHandlingType: stream.handling },
  });
}

export function dumpSuppressions(stream: StreamState, query: Record<string, string>): Answer {
  const Suppressions = [...stream.suppressions]
    .filter(([address]) => !query.emailaddress || address === query.emailaddress.toLowerCase())
    .filter(([, { at }]) => !query.fromdate || easternDay.format(at) >= query.fromdate)
    .filter(([, { at }]) => !query.todate || easternDay.format(at) <= query.todate)
    .map(([EmailAddress, { cause, at }]) => ({
      EmailAddress,
      ...SUPPRESSION_FIELDS[cause],
      CreatedAt: at.toISOString(),
    }));
  return success({ Suppressions });
}

export function addSuppressions(stream: StreamState, body: unknown, at: Date): Answer {
  return changeEach(body, (address) => {
    if (!stream.suppressions.has(address))
      stream.suppressions.set(address, { cause: "MANUAL", at });
    return { Status: "Suppressed", Message: null };
  });
}

export function deleteSuppressions(stream: StreamState, body: unknown): Answer {
  return changeEach(body, (address) => {
    if (stream.suppressions.get(address)?.cause === "COMPLAINT") {
      return {
        Status: "Failed",
        Message: "You do not have the authority to change this suppression.",
      };
    }
    stream.suppressions.delete(address);
    return { Status: "Deleted", Message: null };
  });
}

function changeEach(
  body: unknown,
  change: (address: string) => { Status: string; Message: string | null },
): Answer {
  const entries = entriesShape.safeParse(body).data?.Suppressions;
  if (!entries) return refusal(403, "Invalid request field(s).");
  if (entries.length > 50) return refusal(1410, "You may only change 50 suppressions at a time.");
  return success({
    Suppressions: entries.map((entry) => ({
      ...entry,
      ...change(entry.EmailAddress.toLowerCase()),
    })),
  });
}
