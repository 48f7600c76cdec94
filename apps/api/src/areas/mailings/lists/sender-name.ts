import { senderNameProblem } from "@dripline/mailer";
import type { z } from "zod";
import { line } from "../../../platform/input/parse-input.ts";

export const senderName: z.ZodType<string> = line(100).superRefine((name, context) => {
  const problem = senderNameProblem(name);
  if (problem) context.addIssue(problem);
});
