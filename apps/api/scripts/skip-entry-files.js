import { readFile } from "node:fs/promises";
import { dirname, join } from "node:path";

const FROM_ENTRY = /^import \{([^}]*)\} from "(\.[^"]*\/index\.ts)";/gm;
const EXPORTS = /^export \{([^}]*)\} from "([^"]+)";/gm;

/**
 * Points each name that is imported from an area's entry file at the file that defines it. esbuild
 * splits by file, so every command would otherwise load every area whole, the GraphQL schema and the
 * sign-in library included. docs/maintainers/performance.md has what that costs.
 * @type {import("esbuild").Plugin}
 */
export const skipEntryFiles = {
  name: "skip-entry-files",
  setup(build) {
    build.onLoad({ filter: /\/apps\/api\/src\/.*\.ts$/ }, async ({ path }) => {
      let contents = await readFile(path, "utf8");
      const watchFiles = [];
      for (const [statement, names, entry] of [...contents.matchAll(FROM_ENTRY)]) {
        const entryFile = join(dirname(path), entry);
        watchFiles.push(entryFile);
        const sources = await sourcesOf(entryFile);
        // A name that the entry lacks stays with it, and esbuild reports that.
        const imports = valuesIn(names).map((name) => {
          const source = sources.get(name.split(" as ")[0]) ?? entryFile;
          return `import { ${name} } from ${JSON.stringify(source)};`;
        });
        // As many lines as before, so that source maps hold.
        const lineBreaks = statement.replace(/[^\n]/g, "");
        contents = contents.replace(statement, () => imports.join("") + lineBreaks);
      }
      return { contents, loader: "ts", watchFiles };
    });
  },
};

async function sourcesOf(entryFile) {
  const exports = [...(await readFile(entryFile, "utf8")).matchAll(EXPORTS)];
  return new Map(
    exports.flatMap(([, names, source]) =>
      valuesIn(names).map((name) => [name, join(dirname(entryFile), source)]),
    ),
  );
}

function valuesIn(names) {
  return names
    .split(",")
    .map((name) => name.trim())
    .filter((name) => name && !name.startsWith("type "));
}
