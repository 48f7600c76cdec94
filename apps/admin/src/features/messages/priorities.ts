import type { graphql } from "@/graphql/graphql";

type Priority = ReturnType<typeof graphql.scalar<"Priority">>;

export const priorities: Record<Priority, { label: string; hint: string }> = {
  URGENT: { label: "Urgent", hint: "Confirmations, welcomes, tests" },
  NORMAL: { label: "Normal", hint: "Other follow-ups" },
  LOW: { label: "Low", hint: "Whatever can wait" },
};
