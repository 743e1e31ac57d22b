// Flags: --folder=DIR measures that folder's `.policy` files too; --seeds=N sets the policies in each row of groups.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { LARGE_POLICIES } from '../src/verifier/testing/large-policies.ts';
import { GROUP_SHAPES, type GroupsShape, linkedGroups } from '../src/verifier/testing/linked-groups.ts';
import { searchPlainly } from '../src/verifier/testing/plain-search.ts';
import { readValid } from '../src/verifier/testing/read-valid.ts';
import { verifyPolicy } from '../src/verifier/verify-policy.ts';
import { median, writeReport, writeTable } from './report.ts';

const RUNS = 9;
const PLAIN_STATES = 5000;
const HEAD = ['Policy', 'Roles', 'Verdict', 'Verifier, ms', 'Peak memory, MB', 'Plain search, ms', 'Its states'];

const { values } = parseArgs({
  options: { folder: { type: 'string' }, seeds: { type: 'string', default: '30' }, measure: { type: 'boolean' } },
});

function time<T>(work: () => T): { readonly result: T; readonly ms: number } {
  const began = performance.now();
  const result = work();
  return { result, ms: performance.now() - began };
}

/** Runs in a process of its own, so that the peak memory is this policy's. */
function measure(text: string): (string | number)[] {
  const policy = readValid(text);
  const { kind } = verifyPolicy(policy);
  const ms = median(Array.from({ length: RUNS }, () => time(() => verifyPolicy(policy)).ms));
  const memory = Math.round(process.resourceUsage().maxRSS / 1024);
  const plain = time(() => searchPlainly(policy, { maxStates: PLAIN_STATES, holders: 2, spare: 1 }));
  return [policy.roles.length, kind, ms.toFixed(2), memory, Math.round(plain.ms), plain.result?.states ?? 'gave up'];
}

function measureApart(name: string, input: string): (string | number)[] {
  const row = execFileSync(process.execPath, [process.argv[1] as string, '--measure'], { input, encoding: 'utf8' });
  return [name, ...JSON.parse(row)];
}

function measureGroups(
  name: string,
  shape: Pick<GroupsShape, 'crossings' | 'unchecked' | 'hard'>,
): (string | number)[] {
  const runs = Array.from({ length: Number(values.seeds) }, (_, seed) => {
    const layout = (['chain', 'tree', 'star'] as const)[seed % 3] as GroupsShape['layout'];
    const policy = readValid(linkedGroups(seed, { ...shape, groups: 50, shapes: GROUP_SHAPES, layout, tied: true }));
    return time(() => verifyPolicy(policy));
  });
  const times = runs.map(({ ms }) => ms);
  const counts = ['consistent', 'inconsistent', 'undecided'].map(
    (kind) => runs.filter(({ result }) => result.kind === kind).length,
  );
  return [name, ...counts, Math.round(median(times)), Math.round(Math.max(...times))];
}

function report(): void {
  const orderToCash = { name: 'Order to cash', text: readFileSync('src/examples/order-to-cash.policy', 'utf8') };
  const named = [orderToCash, ...LARGE_POLICIES].map(({ name, text }) => measureApart(name, text));
  const groups = [
    measureGroups('Sound groups', { crossings: 0, unchecked: 0, hard: false }),
    measureGroups('Sound groups, half of them crossed', { crossings: 0.5, unchecked: 0, hard: false }),
    measureGroups('Hard groups', { crossings: 0, unchecked: 0, hard: true }),
    measureGroups('Hard groups, a tenth of them crossed', { crossings: 0.1, unchecked: 0, hard: true }),
    measureGroups('Any groups, a fifth of them crossed', { crossings: 0.2, unchecked: 1, hard: false }),
  ];
  writeReport(
    'verifier',
    `
# The verifier's speed

${writeTable(HEAD, named)}

Each policy has a process of its own. The verifier's time is the median of ${RUNS} runs after a first one, from the
policy as read to the verdict with its counterexample. Memory is the peak resident size of that whole process, Node
included. Plain search runs the lifecycle through every state, once, and gives up at ${PLAIN_STATES.toLocaleString('en')}.

## Fifty linked groups of five roles

${writeTable(['Policies of 251 roles', 'Consistent', 'Inconsistent', 'Undecided', 'Median, ms', 'Slowest, ms'], groups)}

Each row is ${values.seeds} seeded policies, verified once each at the default bound. A group is a random policy with
releases, constraints or multi-instance roles. Its first role is nominated, endorsed or constrained by roles of another
group, so that the groups form a chain, a tree or a star. A sound group does not deadlock by itself. A hard one is a
sound one that the direct rules cannot prove. A crossed group has one more statement, by which any other group, earlier
or later, nominates or releases one of its roles.

\`--seeds=N\` sets the size of a row. \`--folder=DIR\` also measures the \`.policy\` files in a folder, and prints their table.
`,
  );
  const { folder } = values;
  if (!folder) return;
  const files = readdirSync(folder).filter((file) => file.endsWith('.policy'));
  console.log(
    writeTable(
      HEAD,
      files.map((file) => measureApart(file, readFileSync(join(folder, file), 'utf8'))),
    ),
  );
}

if (values.measure) console.log(JSON.stringify(measure(readFileSync(0, 'utf8'))));
else report();
