import { setFlagsFromString } from "node:v8";

/** How far the heap may grow past what is in use. Where memory is plentiful, V8 allows 300%. */
const GROWTH_PERCENT = { tight: 30, roomy: 60 };

let isSparing = false;
let roomyTasks = 0;

/** V8's defaults trade memory for speed freely. These keep a large import within a small server. */
export function spareMemory(): void {
  // Optimising Prisma's WebAssembly takes some 60 MB, for queries that it mostly has cached.
  setFlagsFromString("--liftoff-only");
  setFlagsFromString("--no-wasm-tier-up");
  setFlagsFromString("--no-wasm-dynamic-tiering");
  // Its four threads mostly wait for each other, on cores that Postgres could use.
  setFlagsFromString("--no-parallel-scavenge");
  isSparing = true;
  setGrowth();
}

/** A batch holds more than the tight heap's spare room, so each would cost a full collection. */
export async function withRoomyHeap<Result>(task: () => Promise<Result>): Promise<Result> {
  roomyTasks += 1;
  setGrowth();
  try {
    return await task();
  } finally {
    roomyTasks -= 1;
    setGrowth();
  }
}

function setGrowth(): void {
  const percent = roomyTasks > 0 ? GROWTH_PERCENT.roomy : GROWTH_PERCENT.tight;
  if (isSparing) setFlagsFromString(`--heap-growing-percent=${percent}`);
}
