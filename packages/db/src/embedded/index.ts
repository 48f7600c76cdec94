export { openEmbeddedDatabase } from "./open-embedded-database.ts";
export type { EmbeddedDatabase, EmbeddedOptions } from "./open-embedded-database.ts";
