import {
  erasedAddressesOf,
  mergesOf,
  messagesOf,
} from "../../../platform/events/event-subjects.ts";
import type { Reactions } from "../../../platform/services.ts";
import { eraseCopies, eraseMessages } from "./erase-messages.ts";
import { mergeMessages } from "./merge-messages.ts";
import { removeMessages } from "./remove-messages.ts";

export const ledgerReactions: Reactions = {
  async "subscriber.erasing"(work, events) {
    const addresses = erasedAddressesOf(events);
    for (const address of addresses) await eraseCopies(work, address);
    // Other mail to an earlier address may be a stranger's.
    for (const address of addresses) if (address.isCurrent) await eraseMessages(work, address);
  },

  async "subscriber.merging"(work, events) {
    for (const { keptId, mergedId } of mergesOf(events))
      await mergeMessages(work, keptId, mergedId);
  },

  "message.pruning": (work, events) => removeMessages(work, messagesOf(events)),
};
