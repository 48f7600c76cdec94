import { z } from "zod";
import { clearable, line } from "../../../platform/input/parse-input.ts";
import { contentShape } from "./check-content.ts";

/** What follow-ups and broadcasts have beyond a subject and a body. */
const presentationShape = {
  preheader: clearable(line(500)).default(null),
  layoutId: clearable(z.string().max(100).toLowerCase()).default(null),
  inlineImages: z
    .boolean()
    .nullish()
    .transform((given) => given ?? false),
};

export const listMailShape = { ...contentShape, ...presentationShape };

export type ListMail = z.infer<z.ZodObject<typeof listMailShape>>;
