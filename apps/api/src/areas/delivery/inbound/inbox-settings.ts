import { MailboxProtocol, MailboxSecurity, type Inbox } from "@dripline/db";
import type { InboxLogin } from "@dripline/mailer";
import { z } from "zod";
import { refuseInDemo } from "../../../platform/config/demo.ts";
import { advisoryLock, type Work } from "../../../platform/database/work.ts";
import { refusal } from "../../../platform/input/input-error.ts";
import { clearable, emailAddress, line, parseInput } from "../../../platform/input/parse-input.ts";
import { serverName } from "../../../platform/input/server-name.ts";
import { decrypt, encrypt, reencrypt } from "../../../platform/security/encryption.ts";
import type { Services } from "../../../platform/services.ts";
import { MAX_INBOX_LOCAL_PART } from "../ledger/message-token.ts";

const PURPOSE = "mailbox password";

const address = emailAddress.refine(
  (text) => /^[\w.-]+@/.test(text) && text.indexOf("@") <= MAX_INBOX_LOCAL_PART,
  `Before the @, use at most ${MAX_INBOX_LOCAL_PART} letters, digits, dots and dashes, to leave room for a token after a plus sign.`,
);

const loginShape = z.object({
  protocol: z.enum(MailboxProtocol),
  security: z.enum(MailboxSecurity),
  host: serverName("imap.example.com"),
  port: z.int().min(1).max(65_535),
  username: line(254),
  password: clearable(
    z
      .string()
      .max(1000)
      .regex(/^[^\r\n]*$/, "Keep this to one line."),
  ).optional(),
});

const inboxInput = z.object({
  address: clearable(address).optional(),
  mailbox: loginShape.nullish(),
});

export type SavedInboxLogin = Pick<
  InboxLogin,
  "protocol" | "security" | "host" | "port" | "username" | "password"
>;

const NO_LOGIN = {
  protocol: null,
  security: null,
  host: null,
  port: null,
  username: null,
  password: null,
  collectAt: null,
};

export async function updateInbox(work: Work, workspaceId: string, input: unknown): Promise<Inbox> {
  const { tx, now, services } = work;
  const { address, mailbox: login } = parseInput(inboxInput, input);
  if (address) {
    await advisoryLock(work, `inbox ${address}`);
    if (await tx.inbox.findFirst({ where: { address, NOT: { workspaceId } } }))
      throw refusal("ALREADY_EXISTS", "address", "Another workspace uses this address.");
  }

  const saved = await tx.inbox.findUnique({ where: { workspaceId } });
  const settings = login ? withPassword(services, saved, login) : NO_LOGIN;
  const collecting = login !== undefined && {
    collectAt: now,
    ...settings,
    collectedAt: null,
    problem: null,
  };
  const data = { address, ...collecting };
  if (login) work.wake("inbound.collect");
  return tx.inbox.upsert({
    where: { workspaceId },
    create: { workspaceId, ...data },
    update: data,
  });
}

/** The inbox login in the input, or else the saved one. Its password is still encrypted. */
export async function inboxLoginToTest(
  services: Services,
  workspaceId: string,
  input: unknown,
): Promise<SavedInboxLogin | null> {
  const given = parseInput(inboxInput, { mailbox: input }).mailbox;
  const saved = await services.db.inbox.findUnique({ where: { workspaceId } });
  return given ? withPassword(services, saved, given) : saved && inboxLoginOf(saved);
}

export function inboxLoginOf(inbox: Inbox): SavedInboxLogin | null {
  const { protocol, security, host, port, username, password } = inbox;
  if (!protocol || !security || !host || !port || !username || !password) return null;
  return { protocol, security, host, port, username, password };
}

export function passwordOf({ config }: Services, { password }: SavedInboxLogin): string {
  return decrypt(config, PURPOSE, password);
}

export async function reencryptInboxes({ config, db }: Services): Promise<void> {
  for (const where of await db.inbox.findMany({ select: { workspaceId: true, password: true } })) {
    const password = reencrypt(config, PURPOSE, where.password);
    if (password) await db.inbox.updateMany({ where, data: { password } });
  }
}

function withPassword(
  { config }: Services,
  saved: Inbox | null,
  given: z.infer<typeof loginShape>,
): SavedInboxLogin {
  refuseInDemo(config, "inbox");
  if (given.security === "NONE" && !config.allowPrivateHosts) {
    throw refusal(
      "INVALID",
      "mailbox.security",
      "Choose TLS or STARTTLS. Going without is for a private network, which the operator has not allowed.",
    );
  }
  if (given.password) return { ...given, password: encrypt(config, PURPOSE, given.password) };
  // Otherwise anyone who may edit the settings could have the password sent to a server of their own.
  const isSame = (["host", "port", "security", "username"] as const).every(
    (name) => saved?.[name] === given[name],
  );
  if (saved?.password && isSame) return { ...given, password: saved.password };
  const message = saved?.password
    ? "Enter the password again for these settings."
    : "This is required.";
  throw refusal("INVALID", "mailbox.password", message);
}
