export const USER_ERROR_CODES = [
  "INVALID",
  "NOT_FOUND",
  "ALREADY_EXISTS",
  "NOT_ALLOWED",
  "RATE_LIMITED",
] as const;

export interface UserError {
  code: (typeof USER_ERROR_CODES)[number];
  /** The input's name, with dots for nesting: `sendWindows.0.from`. */
  field: string | null;
  message: string;
}

/** An error that the caller can correct. Thrown inside a transaction, it also rolls that back. */
export class InputError extends Error {
  readonly userErrors: UserError[];

  constructor(userErrors: UserError[]) {
    super(userErrors.map((error) => error.message).join(" "));
    this.userErrors = userErrors;
  }
}

export function refusal(
  code: UserError["code"],
  field: string | null,
  message: string,
): InputError {
  return new InputError([{ code, field, message }]);
}

/** Another workspace's row gets the same answer as one that does not exist. */
export function found<T>(row: T | null | undefined, noun: string, field = "id"): T {
  if (row === null || row === undefined) {
    throw refusal("NOT_FOUND", field, `That ${noun} does not exist. It may have been deleted.`);
  }
  return row;
}
