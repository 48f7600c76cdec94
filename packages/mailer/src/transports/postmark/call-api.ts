import type { ServerClient } from "postmark";
import type { z } from "zod";
import { describeFailure, type Connection } from "./connection.ts";
import { holdFor } from "./error-codes.ts";

/** Makes one call and checks the reply's shape. Throws "Could not <purpose>." with the cause. */
export async function callApi<Answer>(
  connection: Connection,
  purpose: string,
  shape: z.ZodType<Answer>,
  request: (client: ServerClient) => Promise<unknown>,
): Promise<Answer> {
  const reply = await connection.call(request);
  if (reply.kind !== "answered") {
    const hold = reply.kind === "error" ? holdFor(reply.status, reply.code) : undefined;
    const advice = hold ? ` ${hold.advice}` : "";
    throw new Error(`Could not ${purpose}. ${describeFailure(reply)}${advice}`);
  }
  const answer = shape.safeParse(reply.body);
  if (!answer.success) {
    throw new Error(`Could not ${purpose}. Postmark's reply was not in the expected form.`, {
      cause: answer.error,
    });
  }
  return answer.data;
}
