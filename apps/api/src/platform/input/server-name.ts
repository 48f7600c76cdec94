import { isIP } from "node:net";
import { z } from "zod";
import { line } from "./parse-input.ts";

/** A mail server's name or IP address, with no scheme or port. */
export function serverName(example: string): z.ZodType<string> {
  return line(253)
    .toLowerCase()
    .refine(
      (text) => isIP(text) !== 0 || z.hostname().safeParse(text).success,
      `Enter the server's name alone, such as ${example}.`,
    );
}
