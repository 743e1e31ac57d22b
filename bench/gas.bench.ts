// The paper's experiments E1 to E7 on anvil, and interface 2. `--step 1` measures every size from 1 to 40.
import { mkdirSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { deployText } from '../contracts/testing/deploy-text.ts';
import { TARGETS, TARGETS_V2 } from '../contracts/testing/gas-targets.ts';
import { measureExtensions } from '../contracts/testing/measure-extensions.ts';
import {
  type Measurement,
  mean,
  measureLadder,
  measureOrderToCash,
  sum,
} from '../contracts/testing/measure-workload.ts';
import { startTestChain } from '../contracts/testing/test-chain.ts';
import { countBytes } from '../src/solidity/contract-size.ts';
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

const step = Number(parseArgs({ options: { step: { type: 'string', default: '20' } } }).values.step);
if (!Number.isInteger(step) || step < 1) throw new Error('--step takes a whole number from 1.');

const chain = await startTestChain();

/** A workload at each size, and `last` at its largest. */
async function grow(
  name: 'E1' | 'E2' | 'E3' | 'E4' | 'E5',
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
const [oneTask, fortyTasks] = [
  await measureLadder(chain, WORKLOADS.E7(1)),
  await measureLadder(chain, WORKLOADS.E7(40)),
];
const releases = await measureLadder(
  chain,
  writeLadder(40, (i) => `; R0 releases R${i}`),
);
const order = await measureOrderToCash(chain);
const largest = await measureLadder(chain, WORKLOADS.largest());
const second = await measureExtensions(chain);
const sizeOf = async (text: string): Promise<string> =>
  countBytes((await deployText(chain, text)).artifact.deployedBytecode).toLocaleString('en');
const sizes = { board: await sizeOf(WORKLOADS.board()), hundred: await sizeOf(WORKLOADS.hundred()) };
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
  row('canPerform, E7(1)', 31_693, 42_623, final(oneTask.canPerform), TARGETS.canPerform),
  row('canPerform, E7(40), last', 33_066, 43_580, final(fortyTasks.canPerform), TARGETS.canPerform),
];
/** Caterpillar's deployment of each policy, without its runtime. */
const POLICIES_ALONE = { 'E1(40)': 160_973, 'E2(39)': 183_161, E3: 422_474, 'E4(39)': 219_618, E5: 1_098_918 };
const deployments = [
  row('Deploy E1(40)', undefined, POLICIES_ALONE['E1(40)'] + CATERPILLAR_RUNTIME, e1.last.deploy),
  row('Deploy E6', 3_143_996, 2_517_634, e6.deploy, TARGETS.deployE6),
  row('Deploy order-to-cash', undefined, 1_678_307, order.deploy, TARGETS.deployOrderToCash),
];

const missed = [...cases, ...operations, ...deployments].filter(
  ({ rolebind, target = rolebind }) => !(rolebind <= target),
);
// The page explains the one target of interface 2 that is missed, and gas.test.ts holds the others.
if (missed.length > 0 || spread(e1.last.nominate) > TARGETS.spread) process.exitCode = 1;

function judge(gas: number, target: number | undefined): string {
  return target === undefined ? '' : `${format(target)}${gas <= target ? '' : ' **missed**'}`;
}

function compare(head: string, rows: readonly Row[]): string {
  return writeTable(
    [head, 'Paper', 'Caterpillar', 'Rolebind', 'Target'],
    rows.map(({ label, paper = '', caterpillar, rolebind, target }) => [
      label,
      paper,
      caterpillar,
      rolebind > caterpillar ? `**${format(rolebind)}**` : rolebind,
      judge(rolebind, target),
    ]),
  );
}

const SECOND_LABELS: Record<keyof typeof TARGETS_V2, string> = {
  create: 'Start',
  nominate: 'Nominate, dearest single-holder',
  vote: 'Vote',
  withdraw: 'Withdraw',
  quorumVote: 'Vote in `4 of Member`',
  smallPacket: 'Packet: nomination, two votes',
  caseByCalls: 'Case, step by step',
  caseByPacket: 'Case: start, one packet, three signatures',
  caseByPassedPacket: 'The same, signed at each of six stops',
};
const secondRows = (Object.keys(SECOND_LABELS) as (keyof typeof TARGETS_V2)[]).map((work) => [
  SECOND_LABELS[work],
  second[work],
  judge(second[work], TARGETS_V2[work]),
]);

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
      ...Object.entries(POLICIES_ALONE).map(([label, caterpillar], i) => ({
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

A figure is a whole transaction's \`gasUsed\` on anvil, on Prague rules, from solc ${SOLC_VERSION}: the mean over a case, unless
*last*. Filling a new storage word costs at least ${format(FLOOR.gas)}.

## Interface 1

[The paper's](../paper.md) experiments. Its figures (2018 rules) and those of its implementation, Caterpillar 2.1 (Prague, solc
0.4.25, 200 runs), are recorded, not measured again. Bold is dearer than Caterpillar.

${compare('Work', [...cases, ...operations, ...deployments])}

Caterpillar's deployments include a runtime of ${format(CATERPILLAR_RUNTIME)}, which it pays again for every case; its policy alone is
always cheaper. A constraint reads a word for each role, so E2 is dear. Nominations differ by ${spread(e1.last.nominate)} gas across E1(40),
and by ${spread(largest.nominate)} across 255 roles (${format(largest.bytes)} bytes).

![Operations](gas-operations.svg)
![Nominations, by their statement's position](gas-place.svg)
![Deployment, by size](gas-deployment.svg)

E1(n) is \`R0 nominates Ri\` up to n, and E7 adds tasks. In E1(40), E2(k) and E4(k) give the last statement \`in\` or
\`endorsed-by R1 and … and Rk\`; E3 and E5 give each \`in\` or \`endorsed-by R(i-1)\`; E6 is E3 with all earlier roles
endorsing. An order-to-cash case is eight nominations and six votes.

## Interface 2

Order to cash with \`requests expire after 14 days\`: ${format(second.bytes)} bytes, deployed for ${format(second.deploy)}.

${writeTable(['Work', 'Gas', 'Target'], secondRows)}

The small packet replaces calls that cost ${format(second.smallPacketByCalls)}. In its trace, the transaction, storage, events and recovering
three signers take about 83,500; its target would need the rest written in assembly, and a cheaper way to void.

A board of 25 with \`13 of\` takes ${sizes.board} bytes; 100 roles, each with an endorser, a deadline and a release, ${sizes.hundred}.`,
);
