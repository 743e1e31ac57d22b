// How often densely entangled groups of five roles pass the bound. Flags: --policies=100000 --linked=20 --first-seed=6000000
import { parseArgs } from 'node:util';
import { DEFAULT_MAX_STATES } from '../src/verifier/bound.ts';
import { type LinksShape, linkGroups } from '../src/verifier/testing/linked-groups.ts';
import { readValid } from '../src/verifier/testing/read-valid.ts';
import { tangledGroup, tangledPolicy } from '../src/verifier/testing/tangled-group.ts';
import { verifyPolicy } from '../src/verifier/verify-policy.ts';
import { median, writeReport, writeTable } from './report.ts';

const { values } = parseArgs({
  options: {
    policies: { type: 'string', default: '100000' },
    linked: { type: 'string', default: '20' },
    'first-seed': { type: 'string', default: '6000000' },
  },
});
const MULTI = [0, 0.2, 0.45, 0.7];
/** A group is among the hardest if this bound leaves it undecided. */
const LOW_BOUND = 4000;
const each = Math.ceil(Number(values.policies) / MULTI.length);
const first = Number(values['first-seed']);
const hardest: { readonly seed: number; readonly multi: number }[] = [];

function measureAlone(multi: number, row: number): (string | number)[] {
  const count = { consistent: 0, inconsistent: 0, undecided: 0 };
  for (let seed = first + row * each; seed < first + (row + 1) * each; seed++) {
    const text = tangledPolicy(seed, multi);
    const policy = readValid(text);
    const { kind } = verifyPolicy(policy);
    count[kind]++;
    if (kind === 'undecided') console.error(`Undecided, seed ${seed}: ${text}`);
    if (kind === 'consistent' && verifyPolicy(policy, { maxStates: LOW_BOUND }).kind === 'undecided')
      hardest.push({ seed, multi });
  }
  return [`${Math.round(multi * 100)}%`, each, ...Object.values(count)];
}

function measureLinked(name: string, links: Pick<LinksShape, 'crossings' | 'tied'>): (string | number)[] {
  const count = { consistent: 0, inconsistent: 0, undecided: 0 };
  const seconds = Array.from({ length: Number(values.linked) }, (_, index) => {
    const layout = (['chain', 'tree', 'star'] as const)[index % 3] as LinksShape['layout'];
    const text = linkGroups(first + index, { ...links, groups: 50, layout }, (random, roles) => {
      const { seed, multi } = random.pick(hardest);
      return tangledGroup(seed, multi, roles);
    });
    const policy = readValid(text);
    const start = performance.now();
    count[verifyPolicy(policy).kind]++;
    return (performance.now() - start) / 1000;
  });
  return [name, ...Object.values(count), median(seconds).toFixed(1), Math.max(...seconds).toFixed(1)];
}

const alone = MULTI.map(measureAlone);
if (hardest.length === 0) throw new Error('No group was hard enough to be linked. Raise --policies.');
const linked = [
  measureLinked('Requests and endorsements', { crossings: 0, tied: false }),
  measureLinked('The same, with a tenth of the groups crossed', { crossings: 0.1, tied: false }),
  measureLinked('Binding constraints too', { crossings: 0, tied: true }),
];

writeReport(
  'tangled-groups',
  `
# Tangled groups

${writeTable(['Roles that are multi-instance', 'Policies', 'Consistent', 'Inconsistent', 'Undecided'], alone)}

Each policy is a case-creator and five random roles, drawn to be hard: most can be released, over
half of the statements have a binding constraint, and two in five have endorsers. Each is verified at the default
bound of ${DEFAULT_MAX_STATES.toLocaleString('en')} states. Seeds run from ${first.toLocaleString('en')}.

## Fifty of the hardest, linked

${writeTable(['Linked by', 'Consistent', 'Inconsistent', 'Undecided', 'Median, s', 'Slowest, s'], linked)}

Of the consistent groups above, ${hardest.length} are undecided at a bound of ${LOW_BOUND.toLocaleString('en')}. Each row is ${values.linked} policies of fifty
groups drawn from those alone, linked and crossed as in the [speed benchmark](verifier.md#fifty-linked-groups-of-five-roles).
A binding constraint between groups ties their actors together, and a crossing can close a cycle. Either can make one
knot of two groups.

The flags \`--policies=N\`, \`--linked=N\` and \`--first-seed=N\` change the run. It prints each undecided single group.
`,
);
