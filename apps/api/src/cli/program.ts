import { Command, Option } from "commander";
import manifest from "../../../../package.json" with { type: "json" };

const OPT_OUTS_FROM = [
  "--opt-outs-from <old>",
  "carry over later opt-outs from this data folder or database URL",
] as const;

/** Declares every command. Each loads its code when it runs, so that none pays for the others. */
export function createProgram(): Command {
  const program = new Command("dripline")
    .description(manifest.description)
    .version(manifest.version)
    .addHelpText("after", "\nSettings come from the environment, or from .env in this folder.");

  program
    .command("start")
    .description("run everything: the database, migrations, API, worker and admin")
    .option("--no-worker", "leave out the worker, so that no mail is sent")
    .option("--no-admin", "leave out the admin")
    .option("--paused", 'send no mail until "dripline sending resume"')
    .option("--demo", "open a throwaway sample workspace, which can send no real mail")
    .action(lazily(() => import("./commands/start.ts")));

  program
    .command("api")
    .description("run the API and the public pages")
    .action(lazily(() => import("./commands/api.ts")));

  program
    .command("worker")
    .description("run a worker, which sends the mail that is due")
    .action(lazily(() => import("./commands/worker.ts")));

  program
    .command("admin")
    .description("run the admin, which needs the API but no database")
    .option("--dev", "compile it from source, and reload it on every change")
    .action(lazily(() => import("./commands/admin.ts")));

  program
    .command("migrate")
    .description("bring the database up to date")
    .action(lazily(() => import("./commands/migrate.ts")));

  program
    .command("backup")
    .description("save the database and the secret to one file; Dripline may be running")
    .argument("<file>", "a new file, such as backup.zip")
    .option("--encrypt", "encrypt it with a passphrase, which is asked for unless it is set")
    .option("--passphrase-file <path>", "encrypt it with the first line of this file")
    .action(lazily(() => import("./commands/backup.ts")));

  program
    .command("restore")
    .description("load a backup into an empty database, with sending paused")
    .argument("<file>")
    .option(...OPT_OUTS_FROM)
    .option("--passphrase-file <path>", "read an encrypted backup's passphrase from this file")
    .action(lazily(() => import("./commands/restore.ts")));

  program
    .command("doctor")
    .description("check the set-up, and say how to mend what is wrong")
    .option("--register-webhook", "register or correct Dripline's webhook on both Postmark streams")
    .action(lazily(() => import("./commands/doctor.ts")));

  const secret = program.command("secret").description("change the secret that signs links");
  for (const [action, description] of [
    ["rotate", "make a new secret, and keep old links and stored credentials working"],
    ["reset", "go on without a secret that is lost for good; old links stop working"],
  ] as const) {
    secret
      .command(action)
      .description(description)
      .action(async () => (await import("./commands/secret.ts"))[action]());
  }

  const broadcast = program.command("broadcast").description("remote control of a broadcast");

  broadcast
    .command("list")
    .description("show the latest broadcasts, with their ids and progress")
    .option("--workspace <name>", "needed when there are several")
    .action(async (options: { workspace?: string }) =>
      (await import("./commands/broadcast.ts")).list(options),
    );
  for (const [action, description] of [
    ["start", "send a draft or scheduled broadcast now"],
    ["pause", "make the rest of it wait"],
    ["resume", "carry on, or approve one that was found overdue"],
    ["cancel", "stop it for good"],
  ] as const) {
    broadcast
      .command(action)
      .description(description)
      .argument("<id>")
      .action(async (id: string) => (await import("./commands/broadcast.ts")).run(action, id));
  }

  const sending = program.command("sending").description("the switch for all workspaces' mail");
  for (const [action, description] of [
    ["pause", "stop all sending; mail waits in the queue"],
    ["resume", "let the waiting mail go"],
    ["status", "say whether sending is on, and what else is keeping mail back"],
  ] as const) {
    sending
      .command(action)
      .description(description)
      .action(async () => (await import("./commands/sending.ts")).run(action));
  }

  sending
    .command("recover")
    .description("after a restore, record what was sent since the backup")
    .option("--since <time>", "when the backup was taken, if another tool restored it")
    .option(...OPT_OUTS_FROM)
    .addOption(
      new Option("--skip", "skip the mail that may have gone already").conflicts("sendAnyway"),
    )
    .option("--send-anyway", "let that mail go, though it may repeat")
    .action(lazily(() => import("./commands/sending-recover.ts")));

  program
    .command("import")
    .description("import subscribers from a CSV, TSV, text, xlsx or zip file")
    .argument("<file>")
    .option("--list <id>", "the list to import into")
    .option("--dry-run", "only show what the file holds; this needs no database")
    .option("--json", "print the result as JSON")
    .option("--encoding <name>", "the file's encoding, such as windows-1250")
    .option("--separator <character>", 'the character between cells, or "tab"')
    .option("--date-order <order>", "day-first or month-first")
    .option("--time-zone <zone>", "the zone of times that name none (default: UTC)")
    .option(
      "--column <name=use>",
      "what a column is for, such as 'Size=field:size:number'",
      collect,
    )
    .option("--status <value=status>", "what a status means, such as 'cold=active'", collect)
    .option("--file-status <[file=]status>", "the status of everyone in a file or sheet", collect)
    .option("--tag <name>", "a tag to give everyone", collect)
    .option("--everyone-agreed", "do not ask about columns that only might say who can be mailed")
    .option("--keep-existing", "keep the values that existing subscribers have")
    .option("--start-sequence", "start the list's welcome sequence for those who are subscribed")
    .option("--continue-sequence", "let those with a last follow-up carry on after it")
    .action(lazily(() => import("./commands/import.ts")));

  program
    .command("export")
    .description("print a list or a segment as CSV")
    .option("--list <id>", "the list to export")
    .option("--segment <id>", "the segment to export; with --list, its members on that list")
    .option("--status <status>", "only active, pending or unsubscribed members")
    .action(lazily(() => import("./commands/export.ts")));

  program
    .command("inbound")
    .description("take in raw mail: bounces, complaints, replies and posts")
    .argument("<file...>", 'one email each; "-" is standard input')
    .option("--recipient <address>", "the envelope recipient, as the mail server knows it")
    .option("--workspace <name>", "keep it to one workspace; otherwise the mail shows whose it is")
    .option("--dry-run", "only say what each is; this needs no database")
    .option("--json", "print a line of JSON for each")
    .action(lazily(() => import("./commands/inbound.ts")));

  const user = program.command("user").description("manage the people who can sign in");

  user
    .command("reset-password")
    .description("print a link that sets a new password; it works once, for an hour")
    .requiredOption("--email <address>", "the address they sign in with")
    .action(lazily(() => import("./commands/user-reset-password.ts")));

  user
    .command("reset-two-factor")
    .description("turn off two-factor sign-in for someone who has lost their device and codes")
    .requiredOption("--email <address>", "the address they sign in with")
    .action(lazily(() => import("./commands/user-reset-two-factor.ts")));

  user
    .command("create")
    .description("create an owner, and the workspace if it is new")
    .requiredOption("--email <address>", "the address to sign in with")
    .requiredOption("--password <password>", "the password to sign in with")
    .option("--workspace <name>", "the workspace to own")
    .action(lazily(() => import("./commands/user-create.ts")));

  program
    .command("key")
    .description("manage API keys")
    .command("create")
    .description("print a new API key with full access; it is shown only this once")
    .requiredOption("--name <name>", "what the key is for")
    .option("--workspace <name>", "the workspace it opens, if there are several")
    .action(lazily(() => import("./commands/key-create.ts")));

  return program;
}

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function lazily<Arguments extends unknown[]>(
  load: () => Promise<{ run: (...args: Arguments) => Promise<void> }>,
) {
  return async (...args: Arguments) => (await load()).run(...args);
}
