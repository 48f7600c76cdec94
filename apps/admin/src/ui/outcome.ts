import { toast } from "sonner";

export interface UserError {
  field: string | null;
  message: string;
}

/** What every mutation returns. No errors means success. */
export interface Outcome {
  userErrors: readonly UserError[];
}

/** Turns a rejected request into an outcome, so callers have one case to show. */
export async function catchAsOutcome<Result extends Outcome | null>(
  request: Promise<Result>,
): Promise<Result | Outcome> {
  try {
    return await request;
  } catch (error) {
    const message = error instanceof Error ? error.message : "Something went wrong. Try again.";
    return { userErrors: [{ field: null, message }] };
  }
}

/**
 * For actions with no form to show errors in. Resolves to whether the action was done.
 * A request that resolves to null was cancelled, and shows no toast.
 */
export async function toastOutcome(
  request: Promise<Outcome | null>,
  success: string,
): Promise<boolean> {
  const outcome = await catchAsOutcome(request);
  if (!outcome) return false;
  const [error] = outcome.userErrors;
  if (error) toast.error(error.message);
  else toast.success(success);
  return !error;
}
