import { queryOnce } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { downloadJson } from "@/ui/download-file";
import type { Outcome } from "@/ui/outcome";

const SequenceFile = graphql(`
  query SequenceFile($id: ID!) {
    sequence(id: $id) {
      name
      exportFile
    }
  }
`);

/** Hands the sequence's file to the browser as a download. */
export async function exportSequence(id: string): Promise<Outcome> {
  const sequence = await queryOnce(SequenceFile, { id });
  if (!sequence) throw new Error("This sequence has been deleted.");
  downloadJson(sequence.name, sequence.exportFile);
  return { userErrors: [] };
}
