import { useQuery } from "urql";
import { describeFailure } from "@/graphql/client";
import { graphql, type ResultOf } from "@/graphql/graphql";
import { useLastData } from "@/graphql/query-view";
import { useDebounced } from "@/ui/use-debounced";
import type { Content } from "./content";

const EmailPreviewQuery = graphql(`
  query EmailPreview($input: EmailPreviewInput!) {
    emailPreview(input: $input) {
      subject
      html
      text
      problems {
        field
        message
        line
      }
    }
  }
`);

type Rendered = ResultOf<typeof EmailPreviewQuery>["emailPreview"];

export interface EmailPreview {
  /** The last version that had no problems. */
  email?: Rendered;
  problems: Rendered["problems"];
  /** Why the API could not be asked. */
  failure?: string;
}

export type Purpose = "list" | "confirmation";

const noProblems: Rendered["problems"] = [];

/** Renders what is being typed with the code that sends it. */
export function useEmailPreview(listId: string, purpose: Purpose, content: Content): EmailPreview {
  const settled = useDebounced(content, 300);
  const blank = settled.body.trim() === "";
  const [{ data, error }] = useQuery({
    query: EmailPreviewQuery,
    variables: { input: { listId, ...settled, confirmation: purpose === "confirmation" } },
    pause: blank,
  });
  const rendered = data?.emailPreview;
  const email = useLastData(rendered?.problems.length === 0 ? rendered : undefined);
  if (blank) return { problems: noProblems };
  return {
    email,
    problems: rendered?.problems ?? noProblems,
    failure: error && describeFailure(error),
  };
}
