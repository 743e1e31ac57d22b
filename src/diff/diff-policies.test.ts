import { expect, test } from 'vitest';
import { runText } from '../scenario/testing/run-text.ts';
import { readValid } from '../verifier/testing/read-valid.ts';
import { diffPolicies } from './diff-policies.ts';
import { compareWithSearch, searchInStep } from './testing/search-in-step.ts';
import { seedEdit } from './testing/seeded-edits.ts';

const BASE = 'A is case-creator; A nominates B; A nominates C; M is multi-instance; A nominates M;';
const diff = (before, after, options) => diffPolicies(readValid(BASE + before), readValid(BASE + after), options);
const board = (count, order) => {
  const members = order(Array.from({ length: 25 }, (_, index) => `M${index}`));
  return `${members
    .toSorted()
    .map((each) => `A nominates ${each};`)
    .join('')} A nominates D endorsed-by ${count} of (${members})`;
};

test.each([
  [
    'A nominates D in B and (C or M) endorsed-by A and B',
    'A nominates D in (M and B) or (B and C) endorsed-by B, endorsed-by A',
  ],
  [
    'A replaces B; A nominates D endorsed-by 2 of (A, B, C)',
    'A replaces B; A nominates D endorsed-by A and B or A and C or B and C',
  ],
  ['A nominates D endorsed-by B within 1 day', 'A nominates D endorsed-by B; requests expire after 24 hours'],
  ['A replaces B; A nominates D not in B and not in C', 'a REPLACES b; a NOMINATES d not in c or b'],
  [board(13, (all) => all), board(13, (all) => all.toReversed())],
])('another way to say it is no change: %#', (before, after) => {
  expect(diff(before, after)).toEqual({ same: true, changes: [], witnesses: [] });
});

test.each([
  [
    '',
    'A releases B',
    'A can now release B.',
    /releases \w+ from B: the old version refuses it, and the new one allows it\.$/,
  ],
  [
    'self releases B',
    '',
    'A holder can no longer resign from B.',
    /the old version allows it, and the new one refuses\.$/,
  ],
  [
    'A nominates D in B',
    'A nominates D in B or C',
    'A can now nominate D where that was barred: the rule had the constraint “in B”, and now has the constraint “in B or C”.',
    /nominates \w+ for D: the old version refuses it/,
  ],
  [
    'B, C are separate',
    '',
    'A can now nominate B where that was barred: the rule had a separation from C, and now has no constraint.',
    /nominates \w+ for B: the old version refuses it/,
  ],
  [
    'A nominates D endorsed-by B',
    'A nominates D endorsed-by C',
    'A needed the endorsement of B to nominate D, and now needs the endorsement of C. C gains a vote. B loses its vote.',
    /as B, accepts \w+ for D: the old version allows it/,
  ],
  [
    'A nominates D endorsed-by 2 of M within 1 day',
    'A nominates D endorsed-by 3 of M within 1 day',
    'A needed the endorsement of 2 of M to nominate D, and now needs the endorsement of 3 of M.',
    /in the old version (\w+) holds D, and in the new one \1 is nominated for D\.$/,
  ],
  [
    'A nominates D endorsed-by B within 3 days',
    'A nominates D endorsed-by B within 2 days',
    'A request by A to nominate D now expires after 2 days, not 3 days.',
    /^After 2 days: in the old version \w+ is nominated for D/,
  ],
  [
    board(13, (all) => all),
    board(12, (all) => all),
    expect.stringContaining('now needs the endorsement of 12 of'),
    /in the new one \w+ holds D\.$/,
  ],
  ['', 'B is multi-instance', 'B can now have many holders.', /for B: the old version refuses it/],
  ['', 'B is case-creator', 'B is now held by whoever creates a case.', /^alice creates the case: /],
])(
  'a change has its sentence, a witness, and a scenario that tells the versions apart: %#',
  async (before, after, sentence, shown) => {
    const { same, changes } = diff(before, after);
    const [{ summary, witness }] = changes;
    expect([same, summary, witness.summary]).toEqual([false, sentence, expect.stringMatching(shown)]);
    const passes = async (text) => (await runText(readValid(BASE + text), witness.scenario))[0].passed;
    expect([await passes(before), await passes(after)]).toEqual([false, true]);
  },
);

test('a change that shows only when the constraint is checked again has a witness', () => {
  // Nobody holds E until A has gone, and by then nobody can ask for D.
  const rules = 'self releases A; A nominates X in A; X nominates E in X and not in A; A nominates D';
  const { witnesses } = diff(`${rules} endorsed-by X`, `${rules} not in E endorsed-by X`);
  expect(witnesses.map(({ summary }) => summary)).toEqual([
    'alice, as X, accepts alice for D: in the old version alice holds D, and in the new one alice does not hold D.',
  ]);
});

test('a changed statement that can never be used changes nothing', () => {
  const never = 'A nominates D in B and not in B; D is optional;';
  expect(diff(`${never} D releases B`, `${never} D releases C endorsed-by A`)).toMatchObject({
    same: true,
    changes: [
      {
        effect: 'none',
        summary: 'D can now release C, endorsed by A. No case can ever meet this, so it changes nothing.',
      },
      { effect: 'none' },
    ],
  });
});

test('it never says "the same" where the bound was reached', () => {
  const rules = 'B, C are separate; A releases B; A releases C; A nominates D in B and C';
  expect(diff(rules, `${rules} endorsed-by A`)).toMatchObject({ same: true });
  expect(diff(rules, `${rules} endorsed-by A`, { maxStates: 1 })).toMatchObject({
    same: null,
    changes: expect.arrayContaining([expect.objectContaining({ effect: 'undecided' })]),
  });
});

test('tasks, the verdict, assertions and numbers that moved are listed', () => {
  const before = readValid(
    'A is case-creator; A nominates B; A nominates C; B performs T; C performs U; assert B never in C',
  );
  const after = readValid(`A is case-creator; A nominates C; A nominates B; A releases A; B, C are separate;
    B or C performs U; C performs V; assert B never in C; assert A always in B`);
  expect(
    diffPolicies(before, after)
      .changes.filter(({ kind }) => kind !== 'rule')
      .map(({ summary }) => summary),
  ).toEqual([
    'The task U is now performed by C or B, and was by C.',
    'C can perform the new task V.',
    'The task T is gone: B can no longer perform it.',
    'The policy was consistent, and is now inconsistent.',
    'The assertion “No holder of B ever holds C” fails in the old version, and holds in the new.',
    'The new assertion “Every holder of A always holds B” fails.',
    'The numbers of roles move, which matters to contracts that use them: C from 3 to 2 and B from 2 to 3.',
    'The numbers of tasks move, which matters to contracts that use them: U from 2 to 1.',
    'The contract now has interface 2, not 1.',
  ]);
});

test('a witness for a role that is gone has the old version’s numbers', () => {
  const before = readValid('A is case-creator; A nominates Gone; A nominates B');
  const { witnesses } = diffPolicies(before, readValid('A is case-creator; A nominates B'));
  expect(witnesses).toMatchObject([{ version: 'old', operations: [{ op: 'nominate', role: 2 }], scenario: undefined }]);
});

test('seeded edits agree with a plain search of both versions in step', () => {
  const answers = [];
  for (let seed = 0; seed < 60; seed++) {
    const { texts, policies } = seedEdit(seed);
    const difference = diffPolicies(...policies);
    expect([texts, compareWithSearch(policies, difference, 200).faults]).toEqual([texts, []]);
    answers.push(difference.same);
  }
  expect(new Set(answers)).toEqual(new Set([true, false]));
});

test('that search sees a difference that only a wait shows', () => {
  const policies = [1, 2].map((days) =>
    readValid(`A is case-creator; A nominates B endorsed-by self within ${days} days`),
  );
  expect([searchInStep(policies, 200), searchInStep([policies[0], policies[0]], 200)]).toEqual([true, false]);
});
