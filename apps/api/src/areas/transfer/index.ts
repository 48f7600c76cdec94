// Moving or changing many subscribers at once.

// Its part of the schema.
import "./bulk/graphql/bulk-action.ts";
import "./imports/graphql/root-fields.ts";

export { bulkReactions } from "./bulk/reactions.ts";
export { bulkJobs } from "./bulk/run-bulk-action.ts";

export { exportSubscribers } from "./exports/export-subscribers.ts";
export { exportRoutes } from "./exports/routes.ts";

export { applyChunk } from "./imports/apply/apply-chunk.ts";
export { cleanUpImports } from "./imports/clean-up.ts";
export { dryRun, type DryRun } from "./imports/dry-run.ts";
export { localFile, type FileSource } from "./imports/files/file-source.ts";
export { quoted, type Question } from "./imports/files/findings.ts";
export { importJobs } from "./imports/jobs.ts";
export { importOptions, type ImportOptions } from "./imports/meaning/import-options.ts";
export { planImport, type ImportPlan } from "./imports/meaning/plan-import.ts";
export { cancelImport, createImport, startImport } from "./imports/operations.ts";
export { previewOf } from "./imports/preview.ts";
export { progressOf } from "./imports/progress.ts";
export { importReactions } from "./imports/reactions.ts";
export { readImport } from "./imports/read-import.ts";
export { rejections } from "./imports/rejected-rows.ts";
export { importRoutes, UPLOAD_PATH } from "./imports/routes.ts";
