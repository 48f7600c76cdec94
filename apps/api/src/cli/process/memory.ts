import { setFlagsFromString } from "node:v8";

/**
 * V8's defaults trade memory for speed freely. These keep Dripline within a small server: without
 * them, the benchmark's worker and import each need over half as much again.
 */
export function spareMemory(): void {
  // Optimising Prisma's WebAssembly takes some 60 MB, for queries that it mostly has cached.
  setFlagsFromString("--liftoff-only");
  setFlagsFromString("--no-wasm-tier-up");
  setFlagsFromString("--no-wasm-dynamic-tiering");
  // Its four threads mostly wait for each other, on cores that Postgres could use.
  setFlagsFromString("--no-parallel-scavenge");
  // How far the heap may grow past what is in use. Where memory is plentiful, V8 allows 300%.
  setFlagsFromString("--heap-growing-percent=30");
}

/** For a worker. A batch outgrows the usual 30%, and the full collections would add a fifth to its processor time. */
export function leaveRoomForBatches(): void {
  setFlagsFromString("--heap-growing-percent=60");
}
