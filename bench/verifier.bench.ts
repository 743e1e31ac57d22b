// The verifier's speed or, with --sets, its verdicts on seeded sets. --only=WORD takes the sets with that word in their
// names, and --share=0.1 that much of each. A run keeps the rest of the page as it is.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { COMPARED_SHAPES, compareWithPlain } from '../src/verifier/testing/compare-with-plain.ts';
import { extendedPolicy, QUORUM_SHAPE } from '../src/verifier/testing/extended-policy.ts';
import {
  type FrozenSet,
  HARDEST_GROUPS,
  LINKED_SETS,
  TANGLED_SETS,
  toLetter,
} from '../src/verifier/testing/frozen-sets.ts';
import { LARGE_POLICIES, writeBoard, writeRing, writeVotingBoard } from '../src/verifier/testing/large-policies.ts';
import { linkGroups } from '../src/verifier/testing/linked-groups.ts';
import { type PolicyShape, randomPolicy } from '../src/verifier/testing/random-policy.ts';
import { readValid } from '../src/verifier/testing/read-valid.ts';
import { tangledGroup } from '../src/verifier/testing/tangled-group.ts';
import type { Verdict } from '../src/verifier/verdict.ts';
import { verifyPolicy } from '../src/verifier/verify-policy.ts';
import { median, writeReport, writeTable } from './report.ts';

const RUNS = 5;
const PLAIN_STATES = 1000;
const PAGE = 'docs/benchmarks/verifier.md';
const SETS_HEADING = '## Seeded sets';

const { values } = parseArgs({
  options: {
    sets: { type: 'boolean' },
    only: { type: 'string', default: '' },
    share: { type: 'string', default: '1' },
    measure: { type: 'boolean' },
  },
});
const share = Number(values.share);

type Row = (string | number)[];

/** Runs in a process of its own, so that the peak memory is this policy's. */
function measure(text: string): Row {
  const times: number[] = [];
  let verdict: Verdict;
  do {
    const policy = readValid(text);
    const before = process.cpuUsage();
    verdict = verifyPolicy(policy);
    const { user, system } = process.cpuUsage(before);
    times.push((user + system) / 1000);
  } while (times.length < RUNS && Math.min(...times) < 2000);
  return [verdict.kind, Math.ceil(median(times)), Math.round(process.resourceUsage().maxRSS / 1024)];
}

/** The slowest of some policies. */
function measureApart(name: string, ...texts: readonly string[]): Row {
  const rows = texts.map(
    (input): Row =>
      JSON.parse(execFileSync(process.execPath, [process.argv[1] as string, '--measure'], { input, encoding: 'utf8' })),
  );
  return [name, ...(rows.sort((a, b) => Number(b[1]) - Number(a[1]))[0] as Row)];
}

function writeSpeed(): string {
  const practice = readFileSync('src/verifier/samples/verdicts.jsonl', 'utf8')
    .trim()
    .split('\n')
    .map((line): string => JSON.parse(line).policy)
    .filter((text) => text.startsWith('// '));
  const large = LARGE_POLICIES.map(({ text }) => text);
  const rows = [
    measureApart('Order to cash', readFileSync('src/examples/order-to-cash.policy', 'utf8')),
    measureApart(`Slowest of ${practice.length} real arrangements`, ...practice),
    measureApart(`Slowest of ${large.length} large policies`, ...large),
    measureApart('13 voted in by majority', writeVotingBoard(13)),
    measureApart('16 who release each other', writeBoard(16)),
    measureApart('A ring of 20', writeRing(20)),
  ];
  return `# The verifier

${writeTable(['Policy', 'Verdict', 'CPU ms', 'MB'], rows)}

Each policy has a process of its own, whose peak memory includes Node. The time is the median of ${RUNS} runs (one, past
2 s) at the default bound, with assertions and counterexample. The large policies have up to 255 roles.

`;
}

class Tally {
  policies = 0;
  wrong = 0;
  undecided = 0;

  /** `faults` are missing where there was nothing to compare with. An undecided policy counts even then. */
  add(text: string, verdict: Verdict, findFaults: () => readonly string[] | undefined): void {
    const isOpen = 'u?'.includes(toLetter(verdict)) || verdict.assertions?.some(({ holds }) => holds === null);
    const faults = isOpen ? ['undecided'] : findFaults();
    if (!faults) return;
    this.policies++;
    if (faults.length === 0) return;
    this[isOpen ? 'undecided' : 'wrong']++;
    if (!isOpen) process.exitCode = 1;
    console.error(`${faults.join('; ')}: ${text.replaceAll('\n', ' ').slice(0, 1000)}`);
  }

  toRow(): Row {
    return [this.policies, this.wrong, this.undecided];
  }
}

function compareRandom(
  size: number,
  shapes: readonly PolicyShape[],
  write: (seed: number, shape: PolicyShape) => string,
): Row {
  const tally = new Tally();
  for (const [index, shape] of shapes.entries()) {
    for (let seed = 0; tally.policies < ((index + 1) * size * share) / shapes.length; seed++) {
      const text = write(seed, shape);
      const policy = readValid(text);
      const verdict = verifyPolicy(policy);
      tally.add(text, verdict, () => compareWithPlain(policy, verdict, PLAIN_STATES));
    }
  }
  return tally.toRow();
}

function compareFrozen(sets: readonly FrozenSet[]): Row {
  const tally = new Tally();
  for (const { name, verdicts, write } of sets) {
    for (let index = 0; index < verdicts.length * share; index++) {
      const verdict = verifyPolicy(readValid(write(index)));
      tally.add(`${name}, number ${index}`, verdict, () =>
        toLetter(verdict) === verdicts[index] ? [] : ['it differs'],
      );
    }
  }
  return tally.toRow();
}

function linkHardest(): Row {
  const tally = new Tally();
  for (let seed = 0; seed < 20 * share; seed++) {
    const shape = { groups: 50, layout: 'tree', crossings: 0, tied: seed % 2 === 1 } as const;
    const text = linkGroups(seed, shape, (random, roles) => {
      const group = random.pick(HARDEST_GROUPS);
      return tangledGroup(group.seed, group.multi, roles);
    });
    tally.add(`The hardest, seed ${seed}`, verifyPolicy(readValid(text)), () => []);
  }
  return tally.toRow().with(1, 'unknown');
}

function writeSets(): string {
  const shapes = Object.values(COMPARED_SHAPES);
  const sets: Record<string, () => Row> = {
    'Tangled groups': () => compareFrozen(TANGLED_SETS),
    'Fifty linked groups': () => compareFrozen(LINKED_SETS),
    'The hardest groups, linked': linkHardest,
    'Random, no extensions': () => compareRandom(20_000, shapes, randomPolicy),
    'Random, extended': () => compareRandom(20_000, shapes, extendedPolicy),
    'Random, with quorums': () =>
      compareRandom(5000, [QUORUM_SHAPE], (seed, shape) => extendedPolicy(seed, shape, true)),
  };
  const fresh = new Map(
    Object.entries(sets).flatMap(([name, run]) => (name.includes(values.only) ? [[name, run()]] : [])),
  );
  const lines = readFileSync(PAGE, 'utf8').split('\n');
  const kept = (name: string): Row =>
    lines
      .find((line) => line.startsWith(`| ${name} |`))
      ?.slice(0, -2)
      .split(' | ')
      .slice(1) ?? ['not run', '', ''];
  const rows = Object.keys(sets).map((name) => [name, ...(fresh.get(name) ?? kept(name))]);
  return `${SETS_HEADING}

${writeTable(['Set', 'Policies', 'Wrong', 'Undecided'], rows)}

A tangled group is five roles that densely release, constrain and endorse each other. Linked groups hang on each other
in a chain, tree or star. Both are compared with the frozen verdicts of release 0.1.0. The hardest are the ${HARDEST_GROUPS.length} tangled
groups that cost that release most, fifty to a policy.

Random policies have 2 to 7 roles. Plain search runs the lifecycle through every state, and must agree on the verdict,
\`completable\`, each assertion, the point of no return and the stuck roles. A decided policy is skipped if plain search
passes ${PLAIN_STATES.toLocaleString('en')} states. It judges states with one holder more than fills a role, may add another to complete them,
and tries a disagreement again with more. With quorums, one request with a deadline is pending at a time.

\`--sets\` writes this half, in about 20 minutes; \`--only=WORD\` picks rows. Its counts are the same on any machine.
`;
}

if (values.measure) console.log(JSON.stringify(measure(readFileSync(0, 'utf8'))));
else if (share < 1) console.log(writeSets());
else {
  const fresh = values.sets ? writeSets() : writeSpeed();
  const page = readFileSync(PAGE, 'utf8');
  const middle = page.indexOf(SETS_HEADING);
  writeReport(
    'verifier',
    values.sets ? page.slice(0, middle) + fresh : fresh + page.slice(middle, page.lastIndexOf('\nWritten by')),
  );
}
