/** The database cannot be used as it is. The message is a sentence for the operator. */
export class DatabaseSetupError extends Error {
  override name = "DatabaseSetupError";
}

/** What went wrong, as a clause. Node leaves the message empty when several addresses refuse. */
export function describeCause(error: unknown): string {
  if (error instanceof AggregateError) return describeCause(error.errors[0]);
  return (error instanceof Error ? error.message : String(error)).replace(/\.$/, "");
}
