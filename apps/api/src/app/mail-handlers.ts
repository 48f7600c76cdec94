import { postHandler } from "../features/discussions/receiving/post-handler.ts";
import type { MailHandler } from "../features/inbound/mail-handler.ts";

/** The features that may claim incoming mail, in the order in which they are asked. */
export const mailHandlers: MailHandler[] = [postHandler];
