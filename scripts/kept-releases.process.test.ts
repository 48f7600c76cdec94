import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";

const root = join(import.meta.dirname, "..");
const git = (...args: string[]) =>
  execFileSync("git", ["-c", "safe.directory=*", ...args], { cwd: root, encoding: "utf8" }).trim();

// A copy of the source without its history has nothing to compare with.
test.skipIf(!existsSync(join(root, ".git")))(
  "every file kept of a release is as it was first committed",
  () => {
    const log = ["log", "--diff-filter=A", "--no-renames", "--name-only", "--format=>%H"];
    const added = git(...log, "--", "apps/api/releases")
      .split(">")
      .map((entry) => entry.trim().split(/\n+/))
      .flatMap(([commit, ...files]) => files.map((file) => ({ commit, file })));

    expect(added.map(({ file }) => file)).toContain("apps/api/releases/31709f7/schema.graphql");
    const changed = added.filter(({ commit, file }) =>
      git("diff", "--name-only", commit, "--", file),
    );
    expect(changed, "Put these back. A later release gets a folder of its own.").toEqual([]);
  },
);
