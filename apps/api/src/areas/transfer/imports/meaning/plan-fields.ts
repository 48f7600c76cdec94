import type { FieldType } from "@dripline/db";
import { refusal } from "../../../../platform/input/input-error.ts";
import { fieldKeyFor } from "../../../audience/index.ts";
import { fieldInHeader, type FieldDefinition } from "../../exports/field-headers.ts";
import { quoted } from "../files/findings.ts";
import { oneLine } from "./cell-values.ts";
import { namesACode, namesADate } from "./column-names.ts";
import type { Profile } from "./column-profile.ts";
import type { ColumnChoice } from "./map-columns.ts";

export interface PlannedField extends FieldDefinition {
  /** Whether the import will create it. */
  isNew: boolean;
}

export interface FieldPlanner {
  fields: PlannedField[];
  /** The field for a column. `taken` has those of the table's other columns. */
  fieldFor(
    name: string,
    profile: Profile,
    taken: Set<PlannedField>,
    choice?: ColumnChoice,
  ): PlannedField;
}

function typeOf(name: string, profile: Profile): FieldType {
  if (profile.filled === 0) return "TEXT";
  if (profile.isYesOrNo) return "BOOLEAN";
  if (profile.numericDates === profile.filled && namesADate(name)) return "DATE";
  const isClear = !profile.ambiguousNumber || profile.decimalMark;
  if (profile.isNumbers && isClear && !namesACode(name)) return "NUMBER";
  // A date field has no time of day, and text loses nothing.
  return profile.dates === profile.filled && !profile.hasTimes ? "DATE" : "TEXT";
}

/** Matches columns to the workspace's fields, and makes up the missing ones, once for all tables. */
export function createFieldPlanner(existing: FieldDefinition[]): FieldPlanner {
  const fields = existing.map(({ key, label, type }): PlannedField => ({
    key,
    label,
    type,
    isNew: false,
  }));
  const withKey = (key: string): PlannedField | undefined =>
    fields.find((field) => field.key === key);
  const withLabel = (label: string): PlannedField | undefined =>
    fields.find((field) => field.label.toLowerCase() === label.toLowerCase());

  function add(wanted: FieldDefinition): PlannedField {
    const field = { ...wanted, isNew: true };
    for (let count = 2; withKey(field.key); count++)
      field.key = `${wanted.key.slice(0, 58)}_${count}`;
    for (let count = 2; withLabel(field.label); count++)
      field.label = `${wanted.label.slice(0, 94)} (${count})`;
    fields.push(field);
    return field;
  }

  return {
    fields,
    fieldFor(name, profile, taken, choice) {
      const declared = fieldInHeader(name);
      const label = declared?.label ?? (oneLine([...name].slice(0, 50).join("")) || "Field");
      const givenKey = choice?.fieldKey ?? declared?.key;
      const givenType = choice?.fieldType ?? declared?.type;
      if (givenKey && !/^[a-z][a-z0-9_]{0,63}$/.test(givenKey)) {
        throw refusal(
          "INVALID",
          null,
          `${quoted(givenKey)} cannot be a field's key. Start with a letter, and use only a to z, digits and _.`,
        );
      }
      const key = givenKey ?? fieldKeyFor(label);
      const type = givenType ?? typeOf(name, profile);
      // Labels with no Latin letters all give the same key, which then says nothing.
      const match = givenKey
        ? withKey(key)
        : (withLabel(label) ?? (/^field(_\d+)*$/.test(key) ? undefined : withKey(key)));
      const fits =
        match &&
        (choice?.fieldKey || (!taken.has(match) && (!givenType || match.type === givenType)));
      const field = fits ? match : add({ key, label, type });
      if (field.isNew && field.type !== type && !choice?.fieldKey) field.type = "TEXT";
      taken.add(field);
      return field;
    },
  };
}
