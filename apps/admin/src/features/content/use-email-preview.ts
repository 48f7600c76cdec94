import { useMemo } from "react";
import { useWatch } from "react-hook-form";
import { useQuery } from "urql";
import { describeFailure } from "@/graphql/client";
import { graphql, type ResultOf } from "@/graphql/graphql";
import { useLastData } from "@/graphql/query-view";
import { useDebounced } from "@/ui/use-debounced";
import type { ListMail, Target } from "./content";

export const RenderedEmail = graphql(`
  fragment RenderedEmail on EmailPreview {
    subject
    html
    text
    problems {
      field
      message
      line
    }
    warnings {
      field
      message
      line
    }
  }
`);

const EmailPreviewQuery = graphql(
  `
    query EmailPreview($input: EmailPreviewInput!) {
      emailPreview(input: $input) {
        ...RenderedEmail
      }
    }
  `,
  [RenderedEmail],
);

type Rendered = ResultOf<typeof RenderedEmail>;

export type Finding = Rendered["problems"][number];

export interface EmailPreview {
  /** The last version that had no problems. */
  email?: Rendered;
  problems: Finding[];
  warnings: Finding[];
  /** Why the request failed. */
  failure?: string;
}

const none: Finding[] = [];

/** Renders what is being typed in the form around it, with the code that sends it. */
export function useEmailPreview(target: Target, subscriberId?: string): EmailPreview {
  const {
    subject = "",
    body = "",
    format = "MARKDOWN",
    preheader,
    layoutId,
  } = useWatch<ListMail>();
  const content = useMemo(
    () => ({ subject, body, format, preheader, layoutId }),
    [subject, body, format, preheader, layoutId],
  );
  const debounced = useDebounced(content, 300);
  const blank = debounced.body.trim() === "";
  const [{ data, error }] = useQuery({
    query: EmailPreviewQuery,
    variables: { input: { ...target, ...debounced, subscriberId } },
    pause: blank,
  });
  const preview = useLastValidPreview(data?.emailPreview, error && describeFailure(error));
  return blank ? { problems: none, warnings: none } : preview;
}

/** Keeps the last valid preview on screen while the content has errors. */
export function useLastValidPreview(
  rendered: Rendered | undefined,
  failure?: string,
): EmailPreview {
  const email = useLastData(rendered?.problems.length === 0 ? rendered : undefined);
  return {
    email,
    problems: rendered?.problems ?? none,
    warnings: rendered?.warnings ?? none,
    failure,
  };
}
