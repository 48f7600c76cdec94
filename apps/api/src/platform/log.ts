import { withoutReaderLinks } from "@dripline/mailer";
import { destination, pino, type DestinationStream, type Logger } from "pino";
import type { Config } from "./config/config.ts";
import { allSecrets } from "./security/signatures.ts";

export type Log = Logger;

/** JSON lines on standard error. Secrets and readers' links are redacted from the finished line. */
export function createLog(
  config: Config,
  output: DestinationStream = destination({ dest: 2, sync: true }),
): Log {
  const secrets = [
    ...allSecrets(config),
    config.postmark.serverToken,
    config.postmark.webhookSecret,
  ];
  const redact = (line: string): string =>
    secrets
      .reduce<string>((text, secret) => (secret ? text.replaceAll(secret, "[secret]") : text), line)
      .replace(/(:\/\/[^\s:/@"]*:)[^\s@"]+@/g, "$1[secret]@");

  return pino(
    {
      level: config.logLevel,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      serializers: { err: describeError },
      hooks: { streamWrite: (line) => withoutReaderLinks(redact(line)) },
    },
    output,
  );
}

// pg attaches its whole client, password included, to some errors, so only known parts are kept.
function describeError(error: unknown): unknown {
  if (!(error instanceof Error)) return { message: String(error) };
  return {
    type: error.name,
    message: error.message,
    stack: error.stack,
    cause: error.cause instanceof Error ? error.cause.message : undefined,
  };
}
