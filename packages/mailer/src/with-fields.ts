/**
 * `{ ...base, ...fields }`, for code that runs once for each email. In Node 20 a literal that starts
 * with a spread and then adds a key gets a hidden class of its own, which only a full collection frees.
 */
export function withFields<Base extends object, Fields extends object>(
  base: Base,
  fields: Fields,
): Omit<Base, keyof Fields> & Fields {
  return Object.assign({}, base, fields);
}
