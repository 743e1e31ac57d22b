// The long run of the tests that hold the compiled contract against the lifecycle.
import { parseArgs } from 'node:util';
import { PARTS, runRandomPolicies, type Tally } from '../contracts/testing/run-random-policy.ts';
import { runSamples, SAMPLES } from '../contracts/testing/run-samples.ts';
import { startTestChain } from '../contracts/testing/test-chain.ts';
import { writeReport, writeTable } from './report.ts';

const STEPS = 60;

const { values } = parseArgs({
  options: { first: { type: 'string', default: '100' }, seeds: { type: 'string', default: '6' } },
});
const [first, seeds] = [Number(values.first), Number(values.seeds)];
if (!Number.isInteger(first) || !Number.isInteger(seeds) || seeds < 1)
  throw new Error('--first and --seeds take whole numbers.');

const chain = await startTestChain();
const tally: Tally = {};
let sampleSteps = 0;
for (const sample of SAMPLES) sampleSteps += await runSamples(chain, [sample]);
for (let seed = first; seed < first + seeds; seed++) {
  console.error(`seed ${seed}`);
  await runRandomPolicies(chain, seed, STEPS, tally);
}
await chain.stop();

const rows = Object.entries(tally).sort(([a], [b]) => a.localeCompare(b, 'en'));
const total = rows.reduce((sum, [, count]) => sum + count, 0);
writeReport(
  'agreement',
  `# The contract against the lifecycle

The compiled contract and the lifecycle model agreed on every operation of this run: ${sampleSteps.toLocaleString('en')} from the
${SAMPLES.length} lifecycle samples, each on a contract of its own, and ${total.toLocaleString('en')} on ${seeds * PARTS} random policies.

${writeTable(['Random operations', 'Count'], rows)}

## Method

Each operation is mined on anvil and applied to the model. They must allow it alike, or refuse it for the same reason.
Then the case's whole state, votes included, must be the same in the contract, in the model, and in a copy rebuilt from
the events alone. A settled request must have left no vote in storage, and another case must be unchanged.

Each seed (${first} to ${first + seeds - 1}) makes one contract with ${PARTS} random policies side by side, and runs ${STEPS} operations on each,
across three cases. An odd seed adds idle roles, so that role numbers reach 255. The run stops at the first difference,
after the number of its seed. For other seeds: \`npm run bench -- agreement --first 1000 --seeds 200\`.`,
);
