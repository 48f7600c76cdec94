const DEFAULTS = { query: { read: true }, subscription: { read: true }, mutation: { write: true } };

/** Every root field, as `[kind, field]`. */
export function rootFieldsOf(schema) {
  return Object.keys(DEFAULTS).flatMap((kind) =>
    Object.values(schema.getRootType(kind)?.getFields() ?? {}).map((field) => [kind, field]),
  );
}

/** Whether a caller with these scopes should get the field, going by what the field declares. */
export function allows(scopes, kind, field) {
  const { $all, ...any } = field.extensions.pothosOptions.authScopes ?? DEFAULTS[kind];
  const has = (scope) => scope === "anyone" || scopes.includes(scope);
  return $all ? Object.keys($all).every(has) : Object.keys(any).some(has);
}
