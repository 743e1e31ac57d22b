// How often densely entangled groups of five roles pass the bound. Flags: --policies=100000 --linked=1000 --first-seed=7000000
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
    linked: { type: 'string', default: '1000' },
    'first-seed': { type: 'string', default: '7000000' },
  },
});
const MULTI = [0, 0.2, 0.45, 0.7];
/** A group is among the hardest if this bound leaves it undecided. */
const LOW_BOUND = 1000;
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

function measureLinked(name: string, links: Omit<LinksShape, 'layout'>): (string | number)[] {
  const count = { consistent: 0, inconsistent: 0, undecided: 0 };
  const length = Math.ceil(Number(values.linked) / links.groups);
  const seconds = Array.from({ length }, (_, index) => {
    const layout = (['chain', 'tree', 'star'] as const)[links.groups > 3 ? index % 3 : 0] as LinksShape['layout'];
    const text = linkGroups(first + index, { ...links, layout }, (random, roles) => {
      const { seed, multi } = random.pick(hardest);
      return tangledGroup(seed, multi, roles);
    });
    const policy = readValid(text);
    const start = performance.now();
    const { kind } = verifyPolicy(policy);
    count[kind]++;
    if (kind === 'undecided') console.error(`Undecided, ${links.groups} groups: ${text.replaceAll('\n', ' ')}`);
    return (performance.now() - start) / 1000;
  });
  return [links.groups, name, ...Object.values(count), median(seconds).toFixed(1), Math.max(...seconds).toFixed(1)];
}

const alone = MULTI.map(measureAlone);
if (hardest.length === 0) throw new Error('No group was hard enough to be linked. Raise --policies.');
const linked = [
  measureLinked('Requests and endorsements', { groups: 50, crossings: 0, tied: false }),
  measureLinked('Binding constraints too', { groups: 50, crossings: 0, tied: true }),
  measureLinked('Binding constraints too', { groups: 3, crossings: 0, tied: true }),
  measureLinked('Requests and endorsements, a tenth crossed', { groups: 50, crossings: 0.1, tied: false }),
  measureLinked('Binding constraints too, all crossed', { groups: 2, crossings: 1, tied: true }),
];

writeReport(
  'tangled-groups',
  `
# Tangled groups

${writeTable(['Roles that are multi-instance', 'Policies', 'Consistent', 'Inconsistent', 'Undecided'], alone)}

Each policy is a case-creator and five random roles, drawn to be hard: most can be released, over
half of the statements have a binding constraint, and two in five have endorsers. Each is verified at the default
bound of ${DEFAULT_MAX_STATES.toLocaleString('en')} states. Seeds run from ${first.toLocaleString('en')}.

## The hardest, linked

${writeTable(['Groups', 'Linked by', 'Consistent', 'Inconsistent', 'Undecided', 'Median, s', 'Slowest, s'], linked)}

Of the consistent groups above, ${hardest.length} are undecided at a bound of ${LOW_BOUND.toLocaleString('en')}. Each row draws about ${Number(values.linked).toLocaleString('en')} groups
from those alone, and links and crosses them as the [speed benchmark](verifier.md#fifty-linked-groups-of-five-roles)
does. Two or three groups are always a chain. A crossing can close a cycle, which makes one knot of the groups on it.
The counts are the same on any machine. The times are of one run each, and only a guide.

The flags \`--policies=N\`, \`--linked=N\` and \`--first-seed=N\` change the run. It prints each undecided policy.
`,
);
