import { setFlagsFromString } from "node:v8";

/** V8's defaults trade memory for speed freely. These keep a large import within a small server. */
export function spareMemory(): void {
  // Optimising Prisma's WebAssembly takes some 60 MB, for queries that it mostly has cached.
  setFlagsFromString("--liftoff-only");
  setFlagsFromString("--no-wasm-tier-up");
  setFlagsFromString("--no-wasm-dynamic-tiering");
  // Where memory is plentiful, the heap otherwise grows to four times what is in use.
  setFlagsFromString("--heap-growing-percent=30");
}
