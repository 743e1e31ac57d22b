// The paper's experiments E1 to E7 on anvil. `--step 1` measures every size from 1 to 40.
import { mkdirSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { TARGETS } from '../contracts/testing/gas-targets.ts';
import {
  type Measurement,
  mean,
  measureLadder,
  measureOrderToCash,
  sum,
} from '../contracts/testing/measure-workload.ts';
import { startTestChain } from '../contracts/testing/test-chain.ts';
import { WORKLOADS, writeLadder } from '../src/solidity/testing/workloads.ts';
import { SOLC_VERSION } from '../src/solidity/versions.ts';
import { drawBars, drawLines } from './gas/draw-chart.ts';
import { writeReport, writeTable } from './report.ts';

interface Row {
  readonly label: string;
  readonly paper?: number;
  readonly caterpillar: number;
  readonly rolebind: number;
  readonly target?: number;
}

const FLOOR = { name: 'Floor for filling a new storage word', gas: 43_100 };
const CATERPILLAR_RUNTIME = 1_153_090;
const COLOURS = ['#4f46e5', '#0b8f8f', '#c2410c', '#be185d', '#4d7c0f'];

const step = Number(parseArgs({ options: { step: { type: 'string', default: '10' } } }).values.step);
if (!Number.isInteger(step) || step < 1) throw new Error('--step takes a whole number from 1.');

const chain = await startTestChain();

/** A workload at each size, and `last` at its largest. */
async function grow(
  name: 'E1' | 'E2' | 'E3' | 'E4' | 'E5' | 'E7',
  most: number,
): Promise<{ name: string; runs: [number, Measurement][]; last: Measurement }> {
  const runs: [number, Measurement][] = [];
  for (let size = 1; size < most; size++) {
    if (size === 1 || size % step === 0) runs.push([size, await measureLadder(chain, WORKLOADS[name](size))]);
  }
  const last = await measureLadder(chain, WORKLOADS[name](most));
  return { name, runs: [...runs, [most, last]], last };
}

const e1 = await grow('E1', 40);
const e2 = await grow('E2', 39);
const e3 = await grow('E3', 40);
const e4 = await grow('E4', 39);
const e5 = await grow('E5', 40);
const e6 = await measureLadder(chain, WORKLOADS.E6());
const e7 = await grow('E7', 40);
const releases = await measureLadder(
  chain,
  writeLadder(40, (i) => `; R0 releases R${i}`),
);
const order = await measureOrderToCash(chain);
const largest = await measureLadder(chain, WORKLOADS.largest());
await chain.stop();

const final = (values: readonly number[]): number => values.at(-1) ?? Number.NaN;
const format = (gas: number): string => gas.toLocaleString('en');
const spread = (values: readonly number[]): number => Math.max(...values) - Math.min(...values);
const row = (
  label: string,
  paper: number | undefined,
  caterpillar: number,
  rolebind: number,
  target?: number,
): Row => ({ label, paper, caterpillar, rolebind, target });

const cases = [
  row('Start a case', 1_340_098, 1_328_764, e1.last.create, TARGETS.create),
  row(
    'One order-to-cash case',
    undefined,
    3_039_745,
    order.create + sum(order.nominate) + sum(order.vote),
    TARGETS.orderToCashCase,
  ),
];
const operations = [
  row('Nominate, E1(40)', 151_948, 160_572, mean(e1.last.nominate), TARGETS.nominateE1),
  row('Nominate, E2(39), last', 112_476, 116_493, final(e2.last.nominate)),
  row('Nominate, E3', 112_277, 118_106, mean(e3.last.nominate)),
  row('Nominate, E4(39), last', 132_417, 138_515, final(e4.last.nominate)),
  row('Nominate, E5', 142_660, 139_413, mean(e5.last.nominate)),
  row('Nominate, E6', undefined, 115_569, mean(e6.nominate), TARGETS.nominateE6),
  row('Vote, E4(39)', 77_463, 51_365, mean(e4.last.vote)),
  row('Vote, E5', 77_541, 74_760, mean(e5.last.vote), TARGETS.vote),
  row('Vote, E6', undefined, 52_000, mean(e6.vote), TARGETS.vote),
  row('Release, no endorsers', undefined, 46_403, mean(releases.release), TARGETS.release),
  row('canPerform, E7(1)', 31_693, 42_623, final(e7.runs[0]?.[1].canPerform ?? []), TARGETS.canPerform),
  row('canPerform, E7(40), last', 33_066, 43_580, final(e7.last.canPerform), TARGETS.canPerform),
];
const policiesAlone = [
  row('E1(1)', undefined, 159_893, e1.runs[0]?.[1].deploy ?? Number.NaN),
  row('E1(40)', undefined, 160_973, e1.last.deploy),
  row('E2(39)', undefined, 183_161, e2.last.deploy),
  row('E3', undefined, 422_474, e3.last.deploy),
  row('E4(39)', undefined, 219_618, e4.last.deploy),
  row('E5', undefined, 1_098_918, e5.last.deploy),
  row('E6', 1_803_898, 1_364_544, e6.deploy),
];
const deployments = [
  ...policiesAlone.slice(0, -1).map((each) => ({ ...each, caterpillar: each.caterpillar + CATERPILLAR_RUNTIME })),
  row('E6', 3_143_996, 2_517_634, e6.deploy, TARGETS.deployE6),
  row('Order to cash', undefined, 1_678_307, order.deploy, TARGETS.deployOrderToCash),
];

const missed = [...cases, ...operations, ...deployments].filter(
  ({ rolebind, target = rolebind }) => !(rolebind <= target),
);
if (missed.length > 0 || spread(e1.last.nominate) > TARGETS.spread) process.exitCode = 1;

function compare(head: string, rows: readonly Row[]): string {
  return writeTable(
    [head, 'Paper', 'Caterpillar', 'Rolebind', 'Of Caterpillar', 'Target'],
    rows.map(({ label, paper = '', caterpillar, rolebind, target }) => {
      const share = `${Math.round((100 * rolebind) / caterpillar)}%`;
      const verdict = target === undefined ? '' : `${format(target)}, ${rolebind <= target ? 'met' : '**missed**'}`;
      return [label, paper, caterpillar, rolebind, rolebind > caterpillar ? `**${share}, dearer**` : share, verdict];
    }),
  );
}

const grown = [e1, e2, e3, e4, e5];
const charts = {
  operations: drawBars(
    'Gas of one operation',
    [
      { name: 'Paper', colour: '#c3c8d8' },
      { name: 'Caterpillar', colour: '#7b8199' },
      { name: 'Rolebind', colour: '#4f46e5' },
    ],
    operations.map(({ label, paper, caterpillar, rolebind }) => ({ label, values: [paper, caterpillar, rolebind] })),
    FLOOR,
  ),
  place: drawLines(
    'Gas of a nomination, by its statement’s place',
    'Place in the policy',
    Object.entries({ E1: e1.last, E3: e3.last, E5: e5.last, E6: e6 }).map(([name, { nominate }], i) => ({
      name: `Rolebind, ${name}`,
      colour: COLOURS[i] ?? '',
      points: nominate.map((gas, place) => [place + 1, gas] as const),
    })),
    [FLOOR, { name: 'Paper, E1 mean', gas: 151_948 }, { name: 'Caterpillar, E6 mean', gas: 115_569 }],
  ),
  deployment: drawLines(
    'Gas of deployment, by the policy’s size',
    'Statements (E1), constrained statements (E3, E5), or roles in the constraint (E2, E4)',
    [
      ...grown.map(({ name, runs }, i) => ({
        name: `Rolebind, ${name}`,
        colour: COLOURS[i] ?? '',
        points: runs.map(([size, { deploy }]) => [size, deploy] as const),
      })),
      ...policiesAlone.slice(1, 6).map(({ label, caterpillar }, i) => ({
        name: `Caterpillar, ${label} policy`,
        colour: COLOURS[i] ?? '',
        points: [[label.includes('39') ? 39 : 40, caterpillar] as const],
      })),
    ],
    [{ name: 'Caterpillar’s runtime, again for every case', gas: CATERPILLAR_RUNTIME }],
  ),
};
mkdirSync('docs/benchmarks', { recursive: true });
for (const [name, svg] of Object.entries(charts)) writeFileSync(`docs/benchmarks/gas-${name}.svg`, svg);

writeReport(
  'gas',
  `# Gas

The experiments E1 to E7 of López-Pintado, Dumas, García-Bañuelos and Weber, *Dynamic Role Binding in Blockchain-Based
Collaborative Business Processes*, beside the paper's figures and those of Caterpillar 2.1, its implementation.

## Cases

${compare('Work', cases)}

## Operations

Each figure is the mean over a case, or that of the *last* statement or task. No transaction that fills a new storage
word, as starting a case and nominating do, can cost less than ${format(FLOOR.gas)}.

${compare('Operation', operations)}

![The operations of the table above, as bars](gas-operations.svg)

A binding constraint reads one storage word for each role that it names, so E2(39) is dear. The place of a statement
does not matter: the cheapest and dearest nominations of E1(40) differ by ${spread(e1.last.nominate)} gas (the target is ${TARGETS.spread}), and those of a
policy with 255 roles by ${spread(largest.nominate)}.

![The gas of a nomination is level from the first statement to the fortieth](gas-place.svg)

E1 lies under E5, and E3 under E6.

## Deployment

Rolebind deploys once for all cases. Caterpillar deploys a policy once, and a runtime of ${format(CATERPILLAR_RUNTIME)} gas for every
case. The first table gives it one runtime, and the second none.

${compare('Policy and runtime', deployments)}

${compare('Caterpillar’s policy alone', policiesAlone)}

![The gas of deployment against the size of the policy](gas-deployment.svg)

E2 lies under E4, and E3 under E5.

${writeTable(
  ['Workload', 'Bytes', 'Deploy', 'Dearest nomination', 'Dearest vote', 'Dearest canPerform'],
  [
    ...[...grown, e7].flatMap(({ name, runs }) => runs.map(([size, run]) => [`${name}(${size})`, run] as const)),
    ['E6', e6] as const,
    ['Order to cash', order] as const,
    ['255 roles', largest] as const,
  ].map(([name, { bytes, deploy, nominate, vote, canPerform }]) => [
    name,
    bytes,
    deploy,
    ...[nominate, vote, canPerform].map((values) => (values.length > 0 ? Math.max(...values) : '')),
  ]),
)}

## Method

A figure is a whole transaction's \`gasUsed\` on anvil, on Prague rules, with 20 non-zero bytes in every actor's address.
The contracts are built by solc ${SOLC_VERSION} as \`rolebind compile\` builds them. Gas does not depend on the machine.

${writeTable(
  ['Workload', 'R0 creates the case; i runs from 1 to 40'],
  [
    ['E1(n)', '`R0 nominates Ri`, for i up to n'],
    ['E2(k)', 'E1(40), the last with `in R1 and … and Rk`'],
    ['E3(n)', 'E1(40), with `in R(i-1)` for i from 2 to n; E3 is E3(40)'],
    ['E4(k)', 'E1(40), the last with `endorsed-by R1 and … and Rk`'],
    ['E5(n)', 'E1(40), with `endorsed-by R(i-1)` for i up to n; E5 is E5(40)'],
    ['E6', 'E3, each with `endorsed-by R0 and … and R(i-1)`: 820 votes'],
    ['E7(n)', 'E1(n), with a task for each role; `canPerform` is sent as a transaction'],
    ['Order to cash', 'The paper’s policy: one creation, eight nominations (two Candidates) and six votes'],
    ['255 roles', 'Each but the creator has an endorser, a release and a task'],
  ],
)}

The other two columns are recorded figures, which this benchmark does not measure again. The paper's are from 2018, on
the gas rules of that time. For the last statement of E2 and E4, the table has the paper's minimum. Caterpillar's were
measured on anvil 1.7.1 on Prague rules, built by solc 0.4.25 with the optimizer at 200 runs.`,
);
