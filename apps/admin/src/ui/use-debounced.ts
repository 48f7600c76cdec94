import { useEffect, useState } from "react";

/** Follows `value` once it has stayed the same for a moment. */
export function useDebounced<Value>(value: Value, milliseconds: number): Value {
  const [debounced, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), milliseconds);
    return () => clearTimeout(timer);
  }, [value, milliseconds]);
  return debounced;
}
