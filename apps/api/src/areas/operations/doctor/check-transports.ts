import type { Workspace } from "@dripline/db";
import type { DomainCheck, SmtpServer } from "@dripline/mailer";
import type { Config } from "../../../platform/config/config.ts";
import type { Services } from "../../../platform/services.ts";
import {
  checkSenderDomains,
  connectRelay,
  openSavedTransport,
  savedTransportOf,
  tryTransport,
  webhookTarget,
} from "../../delivery/index.ts";
import type { TokenCheck } from "./check-token.ts";
import { checkWebhook } from "./check-webhook.ts";
import { findingsAbout, unchecked, type Finding } from "./finding.ts";

type Store = Pick<Services, "config" | "db">;

const VERDICTS: Record<DomainCheck["verdict"], Finding["verdict"]> = {
  OK: "ok",
  UNCHECKED: "warning",
  WARNING: "warning",
  PROBLEM: "problem",
};

export async function checkRelay(config: Config, server: SmtpServer): Promise<TokenCheck> {
  const { ok, problem } = findingsAbout("SMTP server");
  const fault = await connectRelay(config, server).test();
  const finding = fault
    ? problem(`${fault} The setting is SMTP_URL.`)
    : ok(`${server.host} lets Dripline in.`);
  return { finding, canAsk: false, sendsRealMail: true };
}

/** Checks each workspace's saved transport, and the DNS records of its From domains. */
export async function* checkWorkspaces(store: Store, register: boolean): AsyncGenerator<Finding> {
  for (const workspace of await store.db.workspace.findMany({ orderBy: { name: "asc" } })) {
    const failed = (error: unknown) => [unchecked(`Transport of "${workspace.name}"`)(error)];
    yield* await checkSavedTransport(store, workspace, register).catch(failed);
    yield* await checkDomains(store, workspace).catch(failed);
  }
}

async function checkSavedTransport(
  { config, db }: Store,
  { id, name }: Workspace,
  register: boolean,
): Promise<Finding[]> {
  const saved = await savedTransportOf(db, id);
  if (!saved) return [];
  const transport = await openSavedTransport(config, db, saved.id);
  if (transport instanceof Error) throw transport;

  const { ok, problem } = findingsAbout(`Transport of "${name}"`);
  const { works, message } = await tryTransport(db, id, transport);
  if (!works) return [problem(`${message} It is set under Settings → Sending.`)];
  const findings = [ok(message)];
  if (transport.name !== "postmark") return findings;
  for (const stream of ["BROADCAST", "TRANSACTIONAL"] as const) {
    const finding = await checkWebhook(webhookTarget(config, id), transport.api, stream, register);
    findings.push({ ...finding, subject: `${finding.subject} of "${name}"` });
  }
  return findings;
}

async function checkDomains(store: Store, workspace: Workspace): Promise<Finding[]> {
  const domains = await checkSenderDomains(store, workspace.id);
  return domains.flatMap(({ name, checks }) =>
    checks.map(({ standard, verdict, text, record }) => ({
      verdict: VERDICTS[verdict],
      subject: `${standard} of ${name}`,
      text: [
        `For "${workspace.name}": ${text}`,
        record && `${record.name} ${record.type} "${record.value}"`,
      ]
        .filter(Boolean)
        .join(" "),
    })),
  );
}
