// How often five densely entangled roles pass the bound. Flags: --policies=100000 --first-seed=2000000
import { parseArgs } from 'node:util';
import { DEFAULT_MAX_STATES } from '../src/verifier/bound.ts';
import { seedRandom } from '../src/verifier/seeded-random.ts';
import { COMPARED_SHAPES } from '../src/verifier/testing/compare-with-plain.ts';
import { type PolicyShape, randomStatements } from '../src/verifier/testing/random-policy.ts';
import { readValid } from '../src/verifier/testing/read-valid.ts';
import { verifyPolicy } from '../src/verifier/verify-policy.ts';
import { writeReport, writeTable } from './report.ts';

const { values } = parseArgs({
  options: { policies: { type: 'string', default: '100000' }, 'first-seed': { type: 'string', default: '2000000' } },
});
const dense = COMPARED_SHAPES['multi-instance, dense in both'];
const SHAPES: readonly PolicyShape[] = [0, 0.2, 0.45, 0.7].map((multi) => ({ ...dense, multi, endorsements: 0.4 }));
const each = Math.ceil(Number(values.policies) / SHAPES.length);
const first = Number(values['first-seed']);

const rows = SHAPES.map((shape, row) => {
  const count = { consistent: 0, inconsistent: 0, undecided: 0 };
  for (let seed = first + row * each; seed < first + (row + 1) * each; seed++) {
    const statements = randomStatements(seedRandom(seed), shape, [...'BCDEF'], 'A nominates B');
    const text = ['A is case-creator', ...statements].join('; ');
    const { kind } = verifyPolicy(readValid(text));
    count[kind]++;
    if (kind === 'undecided') console.error(`Undecided, seed ${seed}: ${text}`);
  }
  return [`${Math.round(shape.multi * 100)}%`, each, ...Object.values(count)];
});

writeReport(
  'tangled-groups',
  `
# Tangled groups

${writeTable(['Roles that are multi-instance', 'Policies', 'Consistent', 'Inconsistent', 'Undecided'], rows)}

Each policy is a case-creator and five random roles, drawn to be hard: most can be released, over
half of the statements have a binding constraint, and two in five have endorsers. Each is verified once, at the default
bound of ${DEFAULT_MAX_STATES.toLocaleString('en')} states. Seeds run from ${first.toLocaleString('en')}.

The flags \`--policies=N\` and \`--first-seed=N\` change the run. It prints each undecided policy.
`,
);
