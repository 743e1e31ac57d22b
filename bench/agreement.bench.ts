// The long run of the tests that hold the compiled contract against the lifecycle.
import { parseArgs } from 'node:util';
import { deployPolicy } from '../contracts/testing/deploy-text.ts';
import { exploreRoles } from '../contracts/testing/explore-policy.ts';
import { joinPolicies } from '../contracts/testing/join-policies.ts';
import { EXTENDED_PARTS, runRandomExtensions } from '../contracts/testing/run-random-extensions.ts';
import { PARTS, runRandomPolicies, type Tally } from '../contracts/testing/run-random-policy.ts';
import { SMALL_POLICIES } from '../contracts/testing/small-policies.ts';
import { startTestChain } from '../contracts/testing/test-chain.ts';
import { readValid } from '../src/verifier/testing/read-valid.ts';
import { writeReport } from './report.ts';

const OPERATIONS_FOR_A_SEED = 25_000;
const FIRST_INTERFACE = { seeds: 2, steps: 60 };
const SMALL_TOGETHER = 10;

const { values } = parseArgs({
  options: { first: { type: 'string', default: '100' }, seeds: { type: 'string', default: '8' } },
});
const [first, seeds] = [Number(values.first), Number(values.seeds)];
if (!Number.isInteger(first) || !Number.isInteger(seeds) || seeds < 1)
  throw new Error('--first and --seeds take whole numbers.');

const chain = await startTestChain();
const [older, tally]: [Tally, Tally] = [{}, {}];
const explored = { states: 0, operations: 0 };
for (let from = 0; from < SMALL_POLICIES.length; from += SMALL_TOGETHER) {
  const { policy, parts } = joinPolicies(SMALL_POLICIES.slice(from, from + SMALL_TOGETHER).map(readValid), 2);
  const deployed = await deployPolicy(chain, policy);
  for (const [i, { roles }] of parts.entries()) {
    const { states, operations } = await exploreRoles(deployed, roles);
    console.error(`small policy ${from + i}: ${states} states`);
    explored.states += states;
    explored.operations += operations;
  }
}
for (let seed = first; seed < first + seeds; seed++) {
  console.error(`seed ${seed}`);
  await runRandomExtensions(chain, seed, OPERATIONS_FOR_A_SEED, tally);
  if (seed < first + FIRST_INTERFACE.seeds) await runRandomPolicies(chain, seed, FIRST_INTERFACE.steps, older);
}
await chain.stop();
console.error(tally);

const format = (count = 0): string => count.toLocaleString('en');
const total = (counts: Tally, names: RegExp): string =>
  format(Object.entries(counts).reduce((sum, [name, count]) => sum + (names.test(name) ? count : 0), 0));
writeReport(
  'agreement',
  `# The contract against the lifecycle

The compiled contract, on anvil, and the lifecycle never differed in:

- ${total(tally, /^(direct|in packets)$/)} seeded operations on ${seeds * EXTENDED_PARTS} random policies of interface 2, ${format(tally['in packets'])} of them in packets. ${total(tally, /^refused/)} were
  refused; ${format(tally.expiry)} requests expired, and ${format(tally['gave way'])} gave way. Most waits end at a deadline, or a second before.
- Every operation (${format(explored.operations)}) in every state (${format(explored.states)}) that three actors can reach in ${SMALL_POLICIES.length} small policies, a day
  passing at a time.
- ${total(older, /./)} operations on ${Math.min(seeds, FIRST_INTERFACE.seeds) * PARTS} random policies of interface 1, with role numbers up to 255.

Both must allow an operation alike, with the right events, or refuse it for the same reason. The whole state must be
the same in the contract, the lifecycle and a copy rebuilt from events: after every change or, in the first run, after
one call in twenty and each wait. Interface 2 runs through \`eth_simulateV1\`. The run stops at the first difference.
\`--first N --seeds N\` chooses other seeds.`,
);
