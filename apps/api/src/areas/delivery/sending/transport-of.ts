import type { Transaction } from "@dripline/db";
import type { Transport } from "@dripline/mailer";
import type { SendingServices } from "../ledger/message-source.ts";
import { openSavedTransport } from "../transports/saved-transports.ts";

/** The name of what stands in for a saved transport that cannot be opened. */
export const UNUSABLE = "unusable";

/** The saved transport with this id, or with null, the default transport. */
export async function transportOf(
  services: SendingServices,
  db: Transaction,
  savedTransportId: string | null,
): Promise<Transport> {
  if (!savedTransportId) return services.transport;
  const opened = await openSavedTransport(services.config, db, savedTransportId);
  if (!(opened instanceof Error)) return opened;
  // Falling back on the default would send the mail in a way that its owner did not choose.
  const hold = {
    reason: opened.message,
    advice: "Set the transport up again under Settings → Sending.",
  };
  return {
    name: UNUSABLE,
    send: ({ emails }) =>
      Promise.resolve(emails.map(() => ({ outcome: "held", scope: "ACCOUNT", ...hold }))),
  };
}
