import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runRolebind } from '../testing/run-rolebind.ts';

const STUCK = 'A is case-creator;\r\nA nominates B; // the other\r\nself releases A;\r\n';
const LEAVES = 'scenario "A leaves" { al creates the case; al as self releases al from A }';

test('prints the repairs, their lines and the scenarios that they would fail', () => {
  const run = runRolebind(['repair', 'p.policy', '--scenarios', 's'], { 'p.policy': STUCK, s: LEAVES });
  expect([run.status, run.stdout.split('\n').slice(1, 4)]).toEqual([
    0,
    [
      '  1. Remove the statement that lets a holder resign from A; nobody gains power.',
      '     - 3: self releases A;',
      '     It makes this scenario fail: A leaves',
    ],
  ]);
});

test('writes the one chosen, with the line ends that the file had', () => {
  const { status, stdout, folder } = runRolebind(['repair', 'p.policy', '--write', '1', '--json'], {
    'p.policy': STUCK,
  });
  const mended = 'A is case-creator;\nA nominates B; // the other\n';
  expect([status, JSON.parse(stdout).repairs[0].policy]).toEqual([0, mended]);
  expect(readFileSync(join(folder, 'p.policy'), 'utf8')).toBe(mended.replaceAll('\n', '\r\n'));
});

test.each([
  ['A is case-creator', [], 0, /nothing needs mending/],
  ['A is case-creator; A nominates B; assert A always in B', ['--json'], 1, /^\{"repairs":\[\]\}\n$/],
  [STUCK, ['--write', '5'], 2, /There is no repair 5: the last is 2\. Nothing was written\./],
])('%j with %j exits with %i, and leaves the file alone', (text, flags, status, message) => {
  const run = runRolebind(['repair', 'p.policy', ...flags], { 'p.policy': text });
  expect([run.status, run.stdout + run.stderr, readFileSync(join(run.folder, 'p.policy'), 'utf8')]).toEqual([
    status,
    expect.stringMatching(message),
    text,
  ]);
});
