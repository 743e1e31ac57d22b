import { expect, test } from 'vitest';
import { readPolicy } from './read-policy.ts';

const START = 'A is case-creator;\n';
const repeat = (count, write, between = '') => Array.from({ length: count }, (_, index) => write(index)).join(between);
const errors = (text) => readPolicy(text).diagnostics.filter(({ severity }) => severity === 'error');
const either = (count) => `(${repeat(count, () => 'A', ' or ')})`;

test.each([
  ['bytes', 2 ** 20, (n) => `${START}//é`.padEnd(n - 1, 'x'), 'larger than the limit of 1 MiB'],
  ['roles', 255, (n) => START + repeat(n - 1, (i) => `A nominates R${i};`), 'has 256 roles, and the limit is 255'],
  ['statements', 4096, (n) => START.repeat(n), 'has 4,097 statements, and the limit is 4,096'],
  ['a name', 128, (n) => `${START}A nominates ${'𠮷'.repeat(n)}`, 'has 129 characters, and the limit is 128'],
  [
    'parentheses',
    64,
    (n) => `${START}A releases A in ${'('.repeat(n)}A${')'.repeat(n)}`,
    'Parentheses nest more than 64',
  ],
  ['scopes', 64, (n) => `${START}Under ${repeat(n, () => 'S', '.')}, A nominates B`, 'Scopes nest more than 64'],
  ['a path', 64, (n) => `${START}Under S, A nominates ${'S.'.repeat(n - 1)}B`, 'Scopes nest more than 64'],
  ['a constraint', 1024, (n) => `${START}A releases A in ${either(n)}`, 'binding constraint multiplies out'],
  [
    'endorsements',
    10,
    (n) => `${START}A releases A${` endorsed-by ${either(2)}`.repeat(n)}`,
    'endorsement multiplies out',
  ],
])('the limit on %s is exact', (_, most, write, cause) => {
  expect(errors(write(most))).toEqual([]);
  expect(errors(write(most + 1))).toMatchObject([{ code: 'limit', message: expect.stringContaining(cause) }]);
});

test.each([
  ['100,000 open parentheses', `${START}A releases A in ${'('.repeat(100_000)}`],
  ['50,000 open thresholds', `${START}A releases A in ${'1 of ('.repeat(50_000)}`],
  ['a path of 50,000 names', `${START}A nominates ${'S.'.repeat(50_000)}B`],
  ['a name of 500,000 letters', `${START}A nominates ${'x'.repeat(500_000)}`],
  ['2^2000 conjunction sets', `${START}A releases A in ${repeat(2000, () => either(2), ' and ')}`],
])('%s get one error', (_, text) => {
  expect(errors(text).map(({ code }) => code)).toEqual(['limit']);
});

test('a threshold counts as its largest operand', () => {
  const roles = repeat(25, (i) => `A nominates R${i};`);
  const board = `13 of (${repeat(25, (i) => `R${i}`, ', ')})`;
  expect(errors(`${START}${roles} A releases A in ${board} and 2 of (A, ${either(1024)})`)).toEqual([]);
  expect(errors(`${START} A releases A in 2 of (A, ${either(1025)})`)).toMatchObject([{ code: 'limit' }]);
});

test('one long conjunction is read whole', () => {
  const { policy } = readPolicy(`${START}A releases A in ${repeat(20_000, () => 'A', ' and ')}`);
  expect(policy.statements[0].constraint.expression.operands).toHaveLength(20_000);
});

test('a flood of errors ends by saying that there are more', () => {
  const found = errors(START + ';'.repeat(20_000));
  expect(found).toHaveLength(5001);
  expect(found.at(-1).message).toContain('There are more problems');
});
