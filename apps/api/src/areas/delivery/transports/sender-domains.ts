import { hostname } from "node:os";
import type { Transaction } from "@dripline/db";
import { checkDomain, createDns, SMTP_PRESETS } from "@dripline/mailer";
import type { DomainCheck, SendingMethod } from "@dripline/mailer";
import type { Services } from "../../../platform/services.ts";
import { dkimKeyOf } from "./dkim-keys.ts";
import { defaultKind, savedTransportOf } from "./saved-transports.ts";

export const MAX_DOMAINS = 20;

export interface SenderDomain {
  name: string;
  checks: DomainCheck[];
}

/** The From domains of the workspace's lists, then those of its latest transactional emails. */
export async function senderDomains(db: Transaction, workspaceId: string): Promise<string[]> {
  const rows = await db.$queryRaw<{ name: string }[]>`
    SELECT regexp_replace("fromEmail", '.*@', '') AS "name" FROM (
      SELECT "fromEmail", 1 AS "rank" FROM "List" WHERE "workspaceId" = ${workspaceId}
      UNION ALL
      (SELECT "fromEmail", 2 FROM "Email" WHERE "workspaceId" = ${workspaceId} ORDER BY "id" DESC LIMIT 1000)) sender
    GROUP BY 1 ORDER BY min("rank"), 1 LIMIT ${MAX_DOMAINS}`;
  return rows.map(({ name }) => name);
}

/** Asks DNS about each From domain. Mail that only goes to the Mailbox needs no records. */
export async function checkSenderDomains(
  store: Pick<Services, "config" | "db">,
  workspaceId: string,
): Promise<SenderDomain[]> {
  const { config, db } = store;
  const saved = await savedTransportOf(db, workspaceId);
  const kind = saved?.kind ?? defaultKind(config);
  if (kind === "MAILBOX") return [];

  const host = (saved ?? config.smtp.server)?.host ?? "";
  const spfTerm =
    kind === "DIRECT"
      ? `a:${config.smtp.heloName ?? hostname()}`.toLowerCase()
      : SMTP_PRESETS.find(({ hosts }) => hosts.test(host))?.spfTerm;
  const dns = createDns(config.dnsServers);
  const methodOf = async (domain: string): Promise<SendingMethod> =>
    kind === "POSTMARK"
      ? { kind }
      : {
          kind,
          // A name with no dot is not a public host name.
          spfTerm: spfTerm?.includes(".") ? spfTerm : null,
          dkim: await dkimKeyOf(store, workspaceId, domain),
        };

  const names = await senderDomains(db, workspaceId);
  return Promise.all(
    names.map(async (name) => ({
      name,
      checks: await checkDomain(dns, name, await methodOf(name)),
    })),
  );
}
