// Compares the verifier with plain search. Flags: --policies=20000 --plain-states=1000 --first-seed=0
import { parseArgs } from 'node:util';
import { COMPARED_SHAPES, compareWithPlain } from '../src/verifier/testing/compare-with-plain.ts';
import { randomPolicy } from '../src/verifier/testing/random-policy.ts';
import { readValid } from '../src/verifier/testing/read-valid.ts';
import { verifyPolicy } from '../src/verifier/verify-policy.ts';
import { writeReport, writeTable } from './report.ts';

const { values } = parseArgs({
  options: {
    policies: { type: 'string', default: '20000' },
    'plain-states': { type: 'string', default: '1000' },
    'first-seed': { type: 'string', default: '0' },
  },
});
const shapes = Object.entries(COMPARED_SHAPES);
const each = Math.ceil(Number(values.policies) / shapes.length);
const plainStates = Number(values['plain-states']);

const rows = shapes.map(([name, shape]) => {
  const count = { compared: 0, inconsistent: 0, searched: 0, wrong: 0, tooLarge: 0, undecided: 0 };
  for (let seed = Number(values['first-seed']); count.compared < each; seed++) {
    const text = randomPolicy(seed, shape);
    const policy = readValid(text);
    const verdict = verifyPolicy(policy);
    const faults = compareWithPlain(policy, verdict, plainStates);
    if (verdict.kind === 'undecided') count.undecided++;
    if (!faults) {
      count.tooLarge++;
      continue;
    }
    count.compared++;
    if (verdict.kind === 'inconsistent') count.inconsistent++;
    else if (verifyPolicy(policy, { maxStates: 0 }).kind === 'undecided') count.searched++;
    if (faults.length === 0) continue;
    count.wrong++;
    process.exitCode = 1;
    console.error(`${name}, seed ${seed}: ${faults.join('; ')}\n${text}`);
  }
  console.error(`${name}: ${count.wrong} of ${count.compared} disagree`);
  return [name, count.compared, count.inconsistent, count.searched, count.wrong, count.tooLarge, count.undecided];
});
const totals = [1, 2, 3, 4, 5, 6].map((column) => rows.reduce((sum, row) => sum + Number(row[column]), 0));

writeReport(
  'plain-search',
  `
# Agreement with plain search

${writeTable(
  ['Random policies', 'Compared', 'Inconsistent', 'Proved by search', 'Disagreements', 'Too large', 'Undecided'],
  [...rows, ['**All**', ...totals]],
)}

Plain search runs the lifecycle through every state of a case. A policy agrees if both give the same verdict and the
same \`completable\`; if its counterexample replays; if plain search can complete the case just before the point of no
return and cannot just after; and if both name the same stuck roles. "Proved by search" counts the consistent policies
that the verifier's direct rules do not prove.

Policies have 2 to 7 roles, and are drawn from seed ${values['first-seed']} on until enough are compared. One is too
large, and is not compared, if plain search passes ${plainStates.toLocaleString('en')} states. "Undecided" counts those too.

Plain search judges the states in which a multi-instance role has up to two actors, and may add a third on the way to
completion. Since that cap can itself mislead, a disagreement is tried again with one actor more.

The flags \`--policies=N\`, \`--plain-states=N\` and \`--first-seed=N\` change the run. It fails on any disagreement.
`,
);
