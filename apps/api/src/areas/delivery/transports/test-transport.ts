import type { Transaction } from "@dripline/db";
import type { PostmarkApi } from "@dripline/mailer";
import { MINUTE } from "../../../platform/clock.ts";
import { consumeLimit, type RateLimit } from "../../../platform/http/rate-limit.ts";
import type { Services } from "../../../platform/services.ts";
import { connectSavedTransport, defaultTransport, type RealTransport } from "./connect.ts";
import { directRefusal } from "./direct-access.ts";
import { postmarkOf, savedTransportOf } from "./saved-transports.ts";
import { senderDomains } from "./sender-domains.ts";
import { readTransportInput } from "./transport-input.ts";
import { webhookTarget } from "./webhook-target.ts";

export interface TestResult {
  works: boolean;
  message: string;
}

export const CHECKS: RateLimit = {
  name: "transport-check",
  max: 60,
  perSeconds: 10 * MINUTE,
  message: "That was many tests in a short time. Try again in ten minutes.",
};

const STREAMS = ["BROADCAST", "TRANSACTIONAL"] as const;

const works = (message: string): TestResult => ({ works: true, message });
const fails = (message: string): TestResult => ({ works: false, message });

/** Tries settings that need not have been saved. No mail is sent. */
export async function testTransport(
  services: Services,
  workspaceId: string,
  input: unknown,
): Promise<TestResult> {
  const { config, db } = services;
  const settings = readTransportInput(
    config,
    workspaceId,
    await savedTransportOf(db, workspaceId),
    input,
  );
  const refused = await directRefusal(config, db, settings);
  if (refused) throw refused;
  await consumeLimit(services, CHECKS, workspaceId);
  let transport: RealTransport | null;
  try {
    transport = settings ? connectSavedTransport(config, settings) : defaultTransport(config);
  } catch (error) {
    return fails((error as Error).message);
  }
  return transport
    ? tryTransport(db, workspaceId, transport)
    : works("Mail lands in the Mailbox, and reaches nobody.");
}

export async function tryTransport(
  db: Transaction,
  workspaceId: string,
  transport: RealTransport,
): Promise<TestResult> {
  if (transport.name === "postmark") {
    return tryPostmark(transport.api).catch((error: Error) => fails(error.message));
  }
  if (transport.name === "smtp") {
    const problem = await transport.test();
    return problem ? fails(problem) : works("The mail server let Dripline in.");
  }
  const [domain] = await senderDomains(db, workspaceId);
  if (!domain) return fails("Create a list first. The test greets its From domain's mail server.");
  const problem = await transport.test(domain);
  return problem
    ? fails(problem)
    : works(
        `This machine can reach the mail server of ${domain}. Check your domain's records too.`,
      );
}

async function tryPostmark(api: PostmarkApi): Promise<TestResult> {
  const { sandbox } = await api.server();
  for (const stream of STREAMS) {
    const { id, type, archived } = await api.stream(stream);
    if (type !== stream || archived) {
      return fails(`"${id}" is not a ${stream.toLowerCase()} stream that is in use.`);
    }
  }
  return sandbox
    ? fails("The token opens a sandbox server, which delivers no mail.")
    : works("Postmark takes the token, and both streams are ready.");
}

/** Has the workspace's own Postmark server report to the workspace's own address. */
export async function registerWebhook(
  services: Services,
  workspaceId: string,
): Promise<TestResult> {
  await consumeLimit(services, CHECKS, workspaceId);
  try {
    const api = await postmarkOf(services, workspaceId);
    if (!api || api === services.postmark) {
      return fails("Save a Postmark token of your own first.");
    }
    for (const stream of STREAMS) {
      await api.registerWebhook(stream, webhookTarget(services.config, workspaceId));
    }
    return works("Postmark now reports deliveries, bounces and complaints to Dripline.");
  } catch (error) {
    return fails((error as Error).message);
  }
}
