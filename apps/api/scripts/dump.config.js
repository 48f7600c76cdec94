import { join } from "node:path";
import shared from "../../../vitest.config.js";

// The harness that fills the database belongs to Vitest, so the dump is made by a run of one "test".
export default {
  ...shared,
  root: join(import.meta.dirname, "../../.."),
  test: {
    ...shared.test,
    projects: undefined,
    include: ["apps/api/src/testing/upgrades/make-dump.ts"],
    globalSetup: ["packages/db/src/testing/global-setup.ts"],
  },
};
