import type { ImportOptions } from "../meaning/import-options.ts";
import type { Person } from "../meaning/person.ts";

export interface Destination {
  workspaceId: string;
  listId: string;
  options: ImportOptions;
}

/** A person from the file, and their subscriber's id. */
export interface ImportedPerson {
  id: string;
  isNew: boolean;
  person: Person;
}
