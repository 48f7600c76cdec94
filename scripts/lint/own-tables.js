import { TABLES } from "./areas.js";
import { MODELS } from "./prisma-models.js";

const PRISMA_WRITE = /^(create|update|upsert|delete|connectOrCreate)/;
// `FOR UPDATE` only locks, and `DO UPDATE` belongs to the INSERT before it.
const SQL_WRITE =
  /\b(?:(?:INSERT|MERGE)\s+INTO|DELETE\s+FROM|TRUNCATE(?:\s+TABLE)?|COPY|(?<!\b(?:FOR|KEY|DO)\s+)UPDATE)\s+(?:ONLY\s+)?(?:"?public"?\.)?(?:"(\w+)"|(\$\{\}))/gi;

const ownerOf = (table) => Object.keys(TABLES).find((owner) => TABLES[owner].includes(table));
const nameOf = (key) => key?.name ?? key?.value;

/**
 * Refuses a write to another area's table: by Prisma, however the model was reached; by a write
 * nested in its literal arguments; or by SQL.
 * @type {import("eslint").Rule.RuleModule}
 */
export const ownTables = {
  meta: {
    type: "problem",
    messages: {
      foreign: '"{{table}}" belongs to {{owner}}. Call that area, or let it react to an event.',
      unowned: '"{{table}}" has no owner. Give it one in scripts/lint/areas.js.',
      unnamed: "Name the table in the statement that writes it, so that its owner can be checked.",
    },
  },

  create(context) {
    const area = /\/apps\/api\/src\/(?:areas\/)?([^/]+)\//.exec(context.filename)?.[1];
    const types = context.sourceCode.parserServices;

    function checkTable(node, table) {
      const owner = ownerOf(table);
      if (owner === area) return;
      context.report({ node, messageId: owner ? "foreign" : "unowned", data: { table, owner } });
    }

    function checkSql(node, text) {
      for (const [statement, table] of text.matchAll(SQL_WRITE)) {
        if (MODELS.has(table)) checkTable(node, table);
        // Our SQL is in capitals; "update ${name}" is a sentence.
        else if (!table && statement === statement.toUpperCase())
          context.report({ node, messageId: "unnamed" });
      }
    }

    /** Walks the literal arguments of a write to `model`, into the models that they relate to. */
    function checkNested(node, model) {
      for (const element of node?.elements ?? []) checkNested(element, model);
      for (const { key, value } of node?.properties ?? []) {
        const related = MODELS.get(model).get(nameOf(key));
        if (!related) checkNested(value, model);
        else if (MODELS.has(related)) {
          if (value.properties?.some((each) => PRISMA_WRITE.test(nameOf(each.key))))
            checkTable(key, related);
          checkNested(value, related);
        }
      }
    }

    return {
      TemplateLiteral: (node) =>
        checkSql(node, node.quasis.map(({ value }) => value.cooked).join("${}")),
      Literal: (node) => typeof node.value === "string" && checkSql(node, node.value),
      MemberExpression(node) {
        if (!PRISMA_WRITE.test(nameOf(node.property))) return;
        const type = types.getTypeAtLocation(node.object).getNonNullableType();
        for (const each of type.isUnion() ? type.types : [type]) {
          const model = each.getSymbol()?.name.match(/^(\w+)Delegate$/)?.[1];
          if (!MODELS.has(model)) continue;
          checkTable(node, model);
          checkNested(node.parent.arguments?.[0], model);
        }
      },
    };
  },
};
