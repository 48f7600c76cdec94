import type { Import } from "@dripline/db";
import type { Work } from "../../../platform/database/work.ts";
import { storableText } from "../../../platform/input/parse-input.ts";
import { LIMITS } from "./files/limits.ts";
import { STATUS_ORDER, statusOf } from "./meaning/person.ts";
import type { ImportPlan } from "./meaning/plan-import.ts";
import type { ReadRow } from "./meaning/read-rows.ts";

const MAX_ROWS = 2000;
const MAX_CHARACTERS = 1_000_000;

export interface Stage {
  add(read: ReadRow): "has room" | "full";
  /** Empties it. `write` stores what it held. */
  take(): { rejected: number; write: (work: Work) => Promise<void> };
}

/**
 * Buffers rows for the staging table, which brings together the rows of one address however far
 * apart.
 */
export function createStage({ id, workspaceId }: Import, { tables }: ImportPlan): Stage {
  let people: string[] = [];
  let rejections: string[] = [];
  let size = 0;

  return {
    add({ position, table, row, outcome }) {
      let json: string;
      if ("person" in outcome) {
        const { person } = outcome;
        json = JSON.stringify({
          position,
          email: person.email,
          rank: STATUS_ORDER.indexOf(statusOf(person)),
          person,
        });
        people.push(json);
      } else {
        const cells = row.cells.slice(0, LIMITS.columns).map(storableText);
        const reason = storableText(outcome.reason);
        json = JSON.stringify({
          position,
          email: outcome.email,
          file: tables.indexOf(table),
          line: row.line,
          reason,
          cells,
        });
        rejections.push(json);
      }
      size += json.length;
      return people.length + rejections.length < MAX_ROWS && size < MAX_CHARACTERS
        ? "has room"
        : "full";
    },
    take() {
      const [rows, rejected] = [people, rejections];
      [people, rejections, size] = [[], [], 0];
      return {
        rejected: rejected.length,
        async write({ tx }) {
          await tx.$executeRaw`
            INSERT INTO "ImportRow" ("workspaceId", "importId", "email", "position", "rank", "person")
            SELECT ${workspaceId}, ${id}, "email", "position", "rank", "person"::text
            FROM json_to_recordset(${`[${rows.join()}]`}::json) AS staged ("email" text, "position" int, "rank" int, "person" json)`;
          if (rejected.length === 0) return;
          await tx.$executeRaw`
            INSERT INTO "ImportRejection" ("workspaceId", "importId", "position", "email", "file", "line", "reason", "cells")
            SELECT ${workspaceId}, ${id}, "position", "email", "file", "line", "reason", "cells"
            FROM json_populate_recordset(NULL::"ImportRejection", ${`[${rejected.join()}]`}::json)`;
        },
      };
    },
  };
}
