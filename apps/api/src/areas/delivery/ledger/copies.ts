import { z } from "zod";

const copiesShape = z
  .object({ cc: z.array(z.string()), bcc: z.array(z.string()) })
  .catch({ cc: [], bcc: [] });

/** The cc and bcc addresses in a message's payload. Most messages have none. */
export function copiesIn(payload: unknown): { cc: string[]; bcc: string[] } {
  return copiesShape.parse(payload);
}
