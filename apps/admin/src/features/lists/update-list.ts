import { mutate } from "@/graphql/client";
import { graphql, type VariablesOf } from "@/graphql/graphql";
import type { Outcome } from "@/ui/outcome";

const UpdateList = graphql(`
  mutation UpdateList($id: ID!, $input: ListInput!) {
    listUpdate(id: $id, input: $input) {
      userErrors {
        field
        message
      }
    }
  }
`);

export function updateList(
  id: string,
  input: VariablesOf<typeof UpdateList>["input"],
): Promise<Outcome> {
  return mutate(UpdateList, { id, input });
}
