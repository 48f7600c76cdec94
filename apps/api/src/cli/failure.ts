import { InputError, type UserError } from "../platform/input/input-error.ts";

/** A command cannot go on. The message is a sentence for the person who ran it. */
export class CommandError extends Error {
  override name = "CommandError";
}

// By name, since importing these classes would load the database client for `--help` too.
const USER_FACING_ERRORS = ["CommandError", "ConfigError", "DatabaseSetupError"];

/** Inputs of operations whose option on the command line has another name. */
const OPTION_NAMES: Partial<Record<string, string>> = { workspaceName: "workspace" };

export function describeFailure(error: unknown): string {
  if (error instanceof InputError) return error.userErrors.map(describeUserError).join(" ");
  if (error instanceof Error && USER_FACING_ERRORS.includes(error.name)) return error.message;
  const message = error instanceof Error ? error.message || error.name : String(error);
  const cause = message.trim().replace(/\s+/g, " ").replace(/\.$/, "");
  return `Dripline met an unexpected error: ${cause} (set LOG_LEVEL=debug to see where).`;
}

/** Validation messages are written to appear beside a form's field, and do not name it. */
function describeUserError({ code, field, message }: UserError): string {
  if (code !== "INVALID" || !field) return message;
  const option = `--${OPTION_NAMES[field] ?? field}`;
  return message.includes(option) ? message : `${option}: ${message}`;
}
