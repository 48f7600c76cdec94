import type { Field, FieldType } from "@dripline/db";

export type FieldDefinition = Pick<Field, "key" | "label" | "type">;

/** `Shoe size [shoe_size:number]`: enough to make the field again in another installation. */
export function fieldHeader({ key, label, type }: FieldDefinition): string {
  return `${label} [${key}:${type.toLowerCase()}]`;
}

export function fieldInHeader(header: string): FieldDefinition | null {
  const [, label, key, type] = /^(.+) \[(\w+):(text|number|date|boolean)\]$/is.exec(header) ?? [];
  if (!label || !key || !type) return null;
  return { key: key.toLowerCase(), label, type: type.toUpperCase() as FieldType };
}
