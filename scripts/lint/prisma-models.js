import { readFileSync } from "node:fs";
import { join } from "node:path";

const schema = readFileSync(
  join(import.meta.dirname, "../../packages/db/prisma/schema.prisma"),
  "utf8",
);

/** Each model's fields, with the name of each one's type. Models are named as their tables are. */
export const MODELS = new Map(
  [...schema.matchAll(/^model (\w+) \{$(.*?)^\}/gms)].map(([, name, body]) => [
    name,
    new Map([...body.matchAll(/^ +(\w+) +(\w+)/gm)].map(([, field, type]) => [field, type])),
  ]),
);
