import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parse, print, separateOperations, visit } from "graphql";

const ADMIN = fileURLToPath(new URL("../../../admin/src", import.meta.url));

/** Every operation in the admin's source, by name, with the fragments that it uses. */
export function adminDocuments() {
  const texts = readdirSync(ADMIN, { recursive: true })
    .filter((file) => /\.tsx?$/.test(file))
    .flatMap((file) => [
      ...readFileSync(join(ADMIN, file), "utf8").matchAll(/\bgraphql\(\s*`([^`]+)`/g),
    ])
    .map(([, text]) => text);
  // gql.tada's own directive, which it takes out before a request.
  return separateOperations(parse(texts.join("\n").replaceAll("@_unmask", "")));
}

/** The operation's text, with every page in it of this size. */
export function withPageSize(document, size) {
  const value = { kind: "IntValue", value: String(size) };
  const first = { kind: "Argument", name: { kind: "Name", value: "first" }, value };
  return print(
    visit(document, {
      Field(field) {
        const given = field.arguments ?? [];
        if (!given.some(({ name }) => ["first", "after"].includes(name.value))) return undefined;
        return {
          ...field,
          arguments: [first, ...given.filter(({ name }) => name.value !== "first")],
        };
      },
    }),
  );
}
