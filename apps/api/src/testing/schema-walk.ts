import {
  getNamedType,
  getNullableType,
  isEnumType,
  isInputObjectType,
  isListType,
  isNonNullType,
  isObjectType,
} from "graphql";
import { SAMPLE_ENTITIES, SAMPLE_VALUES } from "./sample-workspace.ts";

/**
 * Writes a call to any root field, with every argument that has a sample and a deep selection.
 * `idOf(entity)` supplies ids; `textOf(sample)` may spoil the text.
 */
export function callTo(kind, field, entities, idOf, textOf = (text) => text, levels = 1) {
  const declarations = [];
  const variables = {};

  function entityFor(name) {
    const hint = (name === "id" || name === "ids" ? field.name : name).toLowerCase();
    const [entity] = entities
      .filter((each) => hint.includes(each.toLowerCase()))
      .sort((a, b) => b.length - a.length);
    if (!entity)
      throw new Error(`Add what "${name}" of ${field.name} refers to, to sampleWorkspace.`);
    return entity;
  }

  function valueFor({ name, type }) {
    const named = getNamedType(type);
    const one = (value) =>
      value !== undefined && isListType(getNullableType(type)) ? [value] : value;
    const chosen = SAMPLE_ENTITIES[`${field.name}.${name}`];
    if (chosen === null) return undefined;
    if (named.name === "ID") return one(idOf(chosen ?? entityFor(name)));
    const sample = SAMPLE_VALUES[`${field.name}.${name}`] ?? SAMPLE_VALUES[name];
    if (sample !== undefined)
      return typeof sample === "string" && named.name === "String" ? one(textOf(sample)) : sample;
    if (!isNonNullType(type) && name !== "selection") return undefined;
    if (isEnumType(named)) return one(named.getValues()[0].name);
    if (isInputObjectType(named)) {
      return one(
        Object.fromEntries(
          Object.values(named.getFields()).map((each) => [each.name, valueFor(each)]),
        ),
      );
    }
    throw new Error(`Add a value for "${name}" of ${field.name} to SAMPLE_VALUES.`);
  }

  function select(selected, depth) {
    const args = selected.args.flatMap((arg) => {
      const value = arg.name === "first" ? 3 : valueFor(arg);
      if (value === undefined) return [];
      const variable = `v${declarations.length}`;
      declarations.push(`$${variable}: ${arg.type}`);
      variables[variable] = value;
      return `${arg.name}: $${variable}`;
    });
    const head = args.length > 0 ? `${selected.name}(${args.join(", ")})` : selected.name;
    const type = getNamedType(selected.type);
    if (!isObjectType(type)) return head;
    const isWrapper = /(Connection|Payload)$/.test(type.name);
    const children = Object.values(type.getFields())
      .filter((child) => isWrapper || depth > 0 || !isObjectType(getNamedType(child.type)))
      .map((child) => select(child, isWrapper ? depth : depth - 1));
    return `${head} { __typename ${children.join(" ")} }`;
  }

  const body = select(field, levels);
  const signature = declarations.length > 0 ? `(${declarations.join(", ")})` : "";
  return [`${kind} ${signature} { ${body} }`, variables];
}

/** Every row that a workspace has, in every table that has a workspace column. */
export async function rowsOf(db, workspaceId) {
  const tables = await db.$queryRaw`
    SELECT table_name::text AS "name" FROM information_schema.columns
    WHERE table_schema = 'public' AND column_name = 'workspaceId' AND table_name NOT IN ('Total', 'TimedTotal', 'DailyTotal')`;
  const selects = tables.map(
    ({ name }) => `SELECT '${name}' || t::text AS "row" FROM "${name}" t WHERE "workspaceId" = $1`,
  );
  const rows = await db.$queryRawUnsafe(`${selects.join(" UNION ALL ")} ORDER BY 1`, workspaceId);
  return rows.map(({ row }) => row);
}
