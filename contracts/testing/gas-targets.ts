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

/** The same for interface 2, on order to cash with `requests expire after 14 days`. */
export const TARGETS_V2 = {
  create: 53_000,
  /** The dearest one to a single-holder role, with a deadline. */
  nominate: 56_000,
  vote: 39_000,
  withdraw: 39_000,
  /** A member's, in `4 of Member`. */
  quorumVote: 65_000,
  /** A nomination and two endorsements. */
  smallPacket: 98_000,
  caseByCalls: 760_000,
  /** Each of the three accounts signs once. */
  caseByPacket: 450_000,
  /** The packet goes from hand to hand, and is signed at each stop, as the IDE and the command line do it. */
  caseByPassedPacket: 450_000,
} as const;
