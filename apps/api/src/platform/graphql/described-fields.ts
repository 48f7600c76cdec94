/** Makes a field for each name, so that a type and its input can share one set of descriptions. */
export function describedFields<Name extends string, Field>(
  descriptions: Record<Name, string>,
  field: (name: Name, description: string) => Field,
): Record<Name, Field> {
  const names = Object.keys(descriptions) as Name[];
  const fields = names.map((name) => [name, field(name, descriptions[name])]);
  return Object.fromEntries(fields) as Record<Name, Field>;
}
