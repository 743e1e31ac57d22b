// Measures repairs and differences. Flags: --policies=500 --edits=2000 --first-seed=0
import { parseArgs } from 'node:util';
import { diffPolicies } from '../src/diff/diff-policies.ts';
import { compareWithSearch } from '../src/diff/testing/search-in-step.ts';
import { seedEdit } from '../src/diff/testing/seeded-edits.ts';
import { EXAMPLES } from '../src/examples/examples.ts';
import { repairPolicy } from '../src/repair/repair-policy.ts';
import { listFaultyPolicies, PRACTICE } from '../src/repair/testing/faulty-policies.ts';
import { readValid } from '../src/verifier/testing/read-valid.ts';
import { verifyPolicy } from '../src/verifier/verify-policy.ts';
import { writeReport, writeTable } from './report.ts';

const { values } = parseArgs({
  options: {
    policies: { type: 'string', default: '500' },
    edits: { type: 'string', default: '2000' },
    'first-seed': { type: 'string', default: '0' },
  },
});
const firstSeed = Number(values['first-seed']);
const PLAIN_STATES = 3000;

const named = [...EXAMPLES.filter(({ consistent }) => !consistent), ...PRACTICE];
let slowest = 0;
for (const { name, policy } of named) {
  const start = performance.now();
  const times: number[] = [];
  await repairPolicy(policy, { onRepair: () => times.push(performance.now() - start) });
  const [first = Number.POSITIVE_INFINITY] = times;
  console.error(`${name}: first repair in ${first.toFixed(0)} ms, all in ${(performance.now() - start).toFixed(0)} ms`);
  slowest = Math.max(slowest, first);
}

let mended = 0;
const faulty = listFaultyPolicies(Number(values.policies), firstSeed);
for (const text of faulty) {
  const [repair] = await repairPolicy(text, { most: 1 });
  if (repair && verifyPolicy(readValid(repair.policy)).kind === 'consistent') mended++;
  else console.error(`Not mended:\n${text}`);
}

const count = { same: 0, different: 0, undecided: 0, wrong: 0, partly: 0 };
for (let seed = firstSeed; seed < firstSeed + Number(values.edits); seed++) {
  const { texts, policies } = seedEdit(seed);
  const difference = diffPolicies(...policies);
  const { faults, isWhole } = compareWithSearch(policies, difference, PLAIN_STATES);
  count[difference.same === null ? 'undecided' : difference.same ? 'same' : 'different']++;
  if (!isWhole) count.partly++;
  if (faults.length > 0) count.wrong++;
  if (faults.length > 0 || difference.same === null)
    console.error(`Seed ${seed}: ${faults.join('; ') || 'undecided'}\n${texts.join('--\n')}`);
}
if (count.wrong > 0) process.exitCode = 1;

writeReport(
  'revision',
  `
# Repairs and differences

${writeTable(
  ['Measure', 'Result'],
  [
    [
      `The first repair, at the slowest of ${named.length} faulty examples and practice policies`,
      `${slowest.toFixed(0)} ms`,
    ],
    ['Seeded inconsistent policies of up to six roles that get a repair', `${mended} of ${faulty.length}`],
    ['Seeded edits proved the same', count.same],
    ['Seeded edits shown to differ', count.different],
    ['Seeded edits undecided', count.undecided],
    ['Wrong answers', count.wrong],
  ],
)}

An edit is one or two random changes to a policy of two to four roles, in the whole language. Each witness is replayed
on both versions. Each "same" is checked by a plain search of both in step, with three actors; ${count.partly} of those
searches stopped at ${PLAIN_STATES.toLocaleString('en')} states.
`,
);
