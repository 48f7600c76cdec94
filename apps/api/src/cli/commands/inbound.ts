import { createReadStream } from "node:fs";
import { classifyMail, MAIL_LIMITS, parseMail } from "@dripline/mailer";
import { CommandError } from "../failure.ts";
import type { InboundFlags, MailFiles } from "../inbound/store-mail-files.ts";
import { writeOutput } from "../write-output.ts";

export async function run(paths: string[], flags: InboundFlags): Promise<void> {
  const missed: string[] = [];
  const files = readFiles(paths, missed);
  if (flags.dryRun) await writeOutput(verdicts(files, Boolean(flags.json)));
  else {
    // Loaded apart, so that a dry run pays nothing for the database.
    const { storeMailFiles } = await import("../inbound/store-mail-files.ts");
    await storeMailFiles(files, flags);
  }
  if (missed.length > 0) throw new CommandError(`Could not read ${missed.join(", ")}.`);
}

/** A file that cannot be opened keeps none of the others out. */
async function* readFiles(paths: string[], missed: string[]): MailFiles {
  for (const file of paths) {
    const chunks: Buffer[] = [];
    let size = 0;
    try {
      // An MTA takes a pipe that is closed early for a failure, so the excess is read and dropped.
      for await (const chunk of file === "-" ? process.stdin : createReadStream(file)) {
        if (size <= MAIL_LIMITS.bytes) chunks.push(chunk as Buffer);
        size += (chunk as Buffer).length;
      }
    } catch (error) {
      missed.push(`${file} (${(error as NodeJS.ErrnoException).code})`);
      continue;
    }
    yield { file, raw: Buffer.concat(chunks) };
  }
}

async function* verdicts(files: MailFiles, asJson: boolean): AsyncIterable<string> {
  for await (const { file, raw } of files) {
    const parsed = await parseMail(raw);
    if (!parsed.ok) process.stderr.write(`${file} would be set aside. ${parsed.reason}\n`);
    // This is the kind that goes to review.
    const { kind, recipients } = parsed.ok
      ? classifyMail(parsed.mail)
      : { kind: "UNCLEAR_BOUNCE", recipients: [] };
    yield `${asJson ? JSON.stringify({ file, kind, recipients }) : [file, kind, recipients.join(" ")].join("\t")}\n`;
  }
}
