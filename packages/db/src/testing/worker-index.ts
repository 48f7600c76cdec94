/** Which of the runner's parallel workers this process is, from 0. Outside a runner it is 0. */
export function workerIndex(): number {
  const { VITEST_POOL_ID, TEST_PARALLEL_INDEX } = process.env;
  return VITEST_POOL_ID ? Number(VITEST_POOL_ID) - 1 : Number(TEST_PARALLEL_INDEX ?? 0);
}
