export interface ChaosPlan {
  seed: number;
  /** Rounded up, so that every reader gets a whole sequence. */
  messages: number;
  kills: number;
  leaseSeconds: number;
  settleSeconds: number;
  searchLagSeconds: number;
  timeoutSeconds: number;
  /** The run fails if mail is still open after this long. */
  limitSeconds: number;
}

/** The lease is the product's default. The other waits are short, to keep the run to minutes. */
export const FULL_PLAN: ChaosPlan = {
  seed: 1,
  messages: 20_000,
  kills: 50,
  leaseSeconds: 30,
  settleSeconds: 10,
  searchLagSeconds: 5,
  timeoutSeconds: 5,
  limitSeconds: 1800,
};

export const WORKERS = 3;
export const LONGEST_TAKEOVER_SECONDS = 60;
