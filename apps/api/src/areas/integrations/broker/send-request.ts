import type { Message } from "amqplib";
import { refusal } from "../../../platform/input/input-error.ts";
import { can, type AuthenticateKey } from "../../../platform/security/permissions.ts";
import type { Services } from "../../../platform/services.ts";
import { sendEmail } from "../../mailings/index.ts";

const KEY_HEADER = "api-key";
const MAX_MB = 12;

/**
 * Puts a request from the queue in the ledger. Its API key alone decides the workspace, so being
 * able to publish to the broker lets nobody send in another's name.
 */
export async function takeSendRequest(
  services: Services,
  authenticateKey: AuthenticateKey,
  { content, properties }: Message,
): Promise<void> {
  const secret: unknown = properties.headers?.[KEY_HEADER];
  const actor = typeof secret === "string" ? await authenticateKey(secret) : null;
  if (!actor || !can(actor, "send"))
    throw refusal("NOT_ALLOWED", null, `Put an API key that may send in the ${KEY_HEADER} header.`);

  const input = parseBody(content);
  const idempotencyKey: unknown = input.idempotencyKey ?? properties.messageId;
  if (!idempotencyKey) {
    throw refusal(
      "INVALID",
      "idempotencyKey",
      "Give this or the message_id property, so that a redelivery sends nothing twice.",
    );
  }
  await sendEmail(services, actor.workspaceId, { ...input, idempotencyKey });
}

function parseBody(content: Buffer): Record<string, unknown> {
  if (content.length > MAX_MB * 1024 * 1024)
    throw refusal("INVALID", null, `The request is larger than ${MAX_MB} MB.`);
  let body: unknown;
  try {
    body = JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(content));
  } catch {
    throw refusal("INVALID", null, "The body is not JSON in UTF-8.");
  }
  if (typeof body !== "object" || body === null || Array.isArray(body))
    throw refusal("INVALID", null, "The body must be a JSON object, as the input of emailSend is.");
  return body as Record<string, unknown>;
}
