import { queryOnce } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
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
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([sequence.exportFile], { type: "application/json" }));
  // The browser replaces whatever a file's name cannot hold.
  link.download = `${sequence.name}.json`;
  link.click();
  // Safari reads it some time after the click.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  return { userErrors: [] };
}
