/** Far more than data needs, and far less than would overflow the stack of code that walks it. */
export const MAX_NESTING = 50;

/** Whether objects and arrays lie inside each other to more than `levels`. */
export function isNestedTooDeep(value: unknown, levels = MAX_NESTING): boolean {
  if (typeof value !== "object" || value === null) return false;
  return levels === 0 || Object.values(value).some((item) => isNestedTooDeep(item, levels - 1));
}
