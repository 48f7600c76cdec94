import { totalmem } from "node:os";

export type Settings = Record<string, string | number>;

const MEGABYTE = 1024 * 1024;

/** The database shares the machine with the rest of Dripline, so it takes a modest part. */
export function serverSettings(): Settings {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity) / MEGABYTE;
  const share = (part: number, min: number, max: number) =>
    `${Math.round(Math.min(Math.max(memory * part, min), max))}MB`;
  return {
    listen_addresses: "127.0.0.1",
    unix_socket_directories: "",
    max_connections: 200,
    shared_buffers: share(1 / 16, 64, 1024),
    effective_cache_size: share(1 / 2, 128, 16_384),
    maintenance_work_mem: share(1 / 64, 32, 256),
    work_mem: "16MB",
    max_wal_size: "2GB",
    random_page_cost: 1.1,
    // Containers give /dev/shm 64 MB, which a parallel query can exhaust.
    max_parallel_workers_per_gather: 0,
    jit: "off",
    // Keeps the log small, and subscribers' details out of it.
    log_checkpoints: "off",
    log_min_messages: "log",
    log_min_error_statement: "panic",
    log_error_verbosity: "terse",
  };
}
