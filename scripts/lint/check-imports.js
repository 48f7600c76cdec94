import { resolve } from "node:path";
import { cruise } from "dependency-cruiser";
import configuration from "../../.dependency-cruiser.js";

const { forbidden, options } = configuration;
const { output } = await cruise(
  ["apps", "packages"],
  { ...options, validate: true, ruleSet: { forbidden } },
  { alias: { "@": resolve("apps/admin/src") } },
);

const faults = output.summary.violations.map(({ rule, from, to, cycle }) => {
  const path = cycle ? cycle.map((step) => step.name) : [to];
  const { comment } = forbidden.find(({ name }) => name === rule.name);
  return `${rule.name}: ${[from, ...path].join(" → ")}\n  ${comment}`;
});

const cycle = findFeatureCycle(output.modules);
if (cycle) {
  const imports = cycle.map(({ source, resolved }) => `  ${source} → ${resolved}`);
  faults.push(`no-cycles-between-features: these imports form a ring\n${imports.join("\n")}`);
}

console.log(faults.join("\n") || `The imports of ${output.modules.length} modules keep the rules.`);
process.exitCode = faults.length > 0 ? 1 : 0;

/** Features are judged whole, subfolders included, whichever of their files do the importing. */
function findFeatureCycle(modules) {
  const featureOf = (path) =>
    /^apps\/(api\/src\/areas\/[^/]+|admin\/src\/features)\/[^/]+\//.exec(path)?.[0];
  const crossings = modules
    .flatMap(({ source, dependencies }) =>
      dependencies.map(({ resolved }) => ({ source, resolved })),
    )
    .map((edge) => ({ ...edge, from: featureOf(edge.source), to: featureOf(edge.resolved) }))
    .filter(({ from, to }) => from && to && from !== to);
  const cleared = new Set();

  function walk(feature, trail) {
    const start = trail.findIndex((crossing) => crossing.from === feature);
    if (start >= 0) return trail.slice(start);
    if (cleared.has(feature)) return null;
    for (const crossing of crossings.filter(({ from }) => from === feature)) {
      const found = walk(crossing.to, [...trail, crossing]);
      if (found) return found;
    }
    cleared.add(feature);
    return null;
  }

  return crossings.reduce((found, { from }) => found ?? walk(from, []), null);
}
