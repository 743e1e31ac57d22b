import { expect, test } from 'vitest';
import { runRolebind } from '../testing/run-rolebind.ts';

const OLD = 'A is case-creator; A nominates B endorsed-by self within 2 days';

test('gives each change and its witness as JSON', () => {
  const run = runRolebind(['diff', 'a', 'b', '--json'], { a: OLD, b: OLD.replace('2 days', '1 day') });
  expect([run.status, JSON.parse(run.stdout)]).toEqual([
    1,
    {
      same: false,
      changes: ['A request by A to nominate B now expires after 1 day, not 2 days.'],
      witnesses: [
        {
          summary: 'After 1 day: in the old version bob is nominated for B, and in the new one bob does not hold B.',
          trace: [
            { op: 'create', by: 'alice' },
            { op: 'nominate', by: 'alice', as: 'A', role: 'B', actor: 'bob' },
            { op: 'wait', seconds: 86_400 },
          ],
        },
      ],
    },
  ]);
});

test.each([
  [`// The same.\n${OLD.replace('2 days', '48 hours')}`, [], 0, /^The two versions behave the same in every case\.\n$/],
  [`${OLD}; A releases B in A and not in A`, [], 0, /behave the same/],
  [`${OLD}; A releases B`, ['--max-states', '1'], 3, /^It is undecided/],
  ['A is', [], 2, /^b:1:\d+: error/],
])('%j with %j exits with %i', (b, flags, status, output) => {
  const run = runRolebind(['diff', 'a', 'b', ...flags], { a: OLD, b });
  expect([run.status, run.stdout || run.stderr]).toEqual([status, expect.stringMatching(output)]);
});
