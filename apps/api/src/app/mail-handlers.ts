import type { MailHandler } from "../areas/delivery/index.ts";
import { postHandler } from "../areas/mailings/index.ts";

/** The features that may claim incoming mail, in the order in which they are asked. */
export const mailHandlers: MailHandler[] = [postHandler];
