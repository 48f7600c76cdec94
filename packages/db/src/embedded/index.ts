export { openEmbeddedDatabase } from "./open-embedded-database.ts";
