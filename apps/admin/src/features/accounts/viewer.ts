import { createContext, use } from "react";
import { graphql, type ResultOf } from "@/graphql/graphql";

export const ViewerQuery = graphql(`
  query Viewer {
    user {
      id
      email
      role
      workspaces {
        id
        name
      }
    }
    workspace {
      id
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

export function useIsOwner(): boolean {
  return useViewer().user?.role === "OWNER";
}
