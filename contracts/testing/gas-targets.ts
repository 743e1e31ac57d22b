/** The most gas that each piece of work may use: whole transactions on anvil, on Prague rules. */
export const TARGETS = {
  create: 52_000,
  nominateE1: 51_400,
  nominateE6: 55_000,
  vote: 36_000,
  release: 30_500,
  canPerform: 26_000,
  deployE6: 2_000_000,
  deployOrderToCash: 1_550_000,
  orderToCashCase: 750_000,
  /** Between the cheapest and the dearest of a policy's like statements. */
  spread: 500,
} as const;
