import { createContext, use } from "react";
import { graphql, type ResultOf } from "@/graphql/graphql";

export const ViewerQuery = graphql(`
  query Viewer {
    user {
      email
    }
    workspace {
      name
      isOperator
      usesMailbox
    }
  }
`);

/** Who is signed in, and where. */
export type Viewer = ResultOf<typeof ViewerQuery>;

export const ViewerContext = createContext<Viewer | null>(null);

export function useViewer(): Viewer {
  const viewer = use(ViewerContext);
  if (!viewer) throw new Error("useViewer needs a SessionGate around it.");
  return viewer;
}
