import { useRef, useState } from "react";
import { toast } from "sonner";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { catchAsOutcome } from "@/ui/outcome";
import type { Import, Options } from "./import-record";

const UpdateImport = graphql(`
  mutation UpdateImport($id: ID!, $options: ImportOptionsInput!) {
    importUpdate(id: $id, options: $options) {
      userErrors {
        field
        message
      }
    }
  }
`);

export interface OptionsProps {
  options: Options;
  onChange: (options: Options) => void;
}

/** Shows each change at once, and saves them in order, so that the last one wins. */
export function useImportOptions(record: Import): OptionsProps & { saving: boolean } {
  const [chosen, setChosen] = useState<Options>();
  const [unsaved, setUnsaved] = useState(0);
  const queue = useRef(Promise.resolve());

  async function save(options: Options): Promise<void> {
    const request = mutate(UpdateImport, { id: record.id, options: asInput(options) });
    const [error] = (await catchAsOutcome(request)).userErrors;
    if (error) toast.error(error.message);
    // What is shown must be what an import would use.
    setChosen((latest) => (error && latest === options ? undefined : latest));
    setUnsaved((count) => count - 1);
  }

  return {
    options: chosen ?? record.options,
    saving: unsaved > 0,
    onChange(options) {
      setChosen(options);
      setUnsaved((count) => count + 1);
      queue.current = queue.current.then(() => save(options));
    },
  };
}

/** The client adds `__typename` to every object that it reads, and an input may not have one. */
function asInput(options: Options): Options {
  const json = JSON.stringify(options, (key, value: unknown) =>
    key === "__typename" ? undefined : value,
  );
  return JSON.parse(json) as Options;
}
