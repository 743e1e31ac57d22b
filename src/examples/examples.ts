export const EXAMPLE_GROUPS = [
  'Policies that work',
  'Real arrangements',
  'Ways to get stuck',
  'Simpler binding schemes',
] as const;

export interface Example {
  readonly name: string;
  readonly group: (typeof EXAMPLE_GROUPS)[number];
  readonly summary: string;
  /** What the gallery says before the example is opened. A test holds it to the verifier's verdict. */
  readonly consistent: boolean;
  readonly policy: string;
  readonly scenarios: string;
}

const [WORKING, REAL, STUCK, SIMPLER] = EXAMPLE_GROUPS;
const FILES = import.meta.glob<string>('./*.{policy,scenarios}', { query: '?raw', import: 'default', eager: true });

function example(stem: string, group: Example['group'], name: string, summary: string): Example {
  const policy = FILES[`./${stem}.policy`];
  const scenarios = FILES[`./${stem}.scenarios`];
  if (policy === undefined || scenarios === undefined) throw new Error(`The example "${name}" lacks one of its files.`);
  return { name, group, summary, consistent: group !== STUCK, policy, scenarios };
}

/** A first visit opens the first. */
export const EXAMPLES: readonly [Example, ...Example[]] = [
  example(
    'order-to-cash',
    WORKING,
    'Order to cash',
    'A customer, a supplier and a carrier, with sub-processes and vetoes.',
  ),
  example('separation-of-duties', WORKING, 'Separation of duties', 'Nobody both requests and approves a payment.'),
  example('open-tender', WORKING, 'Open tender', 'Firms nominate themselves, and one of them wins.'),
  example('letter-of-credit', REAL, 'Letter of credit', 'Accredited banks, and none confirms its own credit.'),
  example('dispute-board', REAL, 'Dispute board', 'Two sides seat an independent board, and can change their keys.'),
  example('tribunal', REAL, 'Tribunal', 'Arbitrators are challenged and replaced, and silence stops nothing.'),
  example('council', REAL, 'Council', 'Members govern themselves by a quorum of four.'),
  example('clinical-trial', REAL, 'Clinical trial', 'Whoever has seen the codes never analyses the data.'),
  example('circular-deadlock', STUCK, 'Circular deadlock', 'Two roles each need the other’s vote.'),
  example('fatal-rejection', STUCK, 'Fatal rejection', 'One “no” leaves a request waiting for ever.'),
  example('stranding-release', STUCK, 'Stranding release', 'The only one who can nominate walks away.'),
  example('shrinking-council', STUCK, 'Shrinking council', 'A council votes itself below its own quorum.'),
  example('bound-once', SIMPLER, 'Bound once', 'The creator names everyone, for good.'),
  example('one-orchestrator', SIMPLER, 'One orchestrator', 'One party binds and rebinds all the others.'),
  example('one-controller-each', SIMPLER, 'One controller each', 'Each role is filled by exactly one other.'),
  example('delegation', SIMPLER, 'Delegation', 'Authority is handed down, and can be revoked.'),
];
