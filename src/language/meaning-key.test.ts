import { expect, test } from 'vitest';
import { getMeaningKey } from './meaning-key.ts';
import { readPolicy } from './read-policy.ts';

const TEXT = 'A is case-creator; A nominates B; A nominates C in B endorsed-by A and B; B performs Pay;';
const keyOf = (text: string) => getMeaningKey(readPolicy(text).policy ?? expect.unreachable(text));

test('comments and layout do not change the key', () => {
  expect(keyOf(`// A note\n${TEXT.replaceAll('; ', ';\n\n  ')}`)).toBe(keyOf(TEXT));
});

test.each([
  ['in B', 'not in B'],
  ['A and B', 'A or B'],
  ['B performs', 'C performs'],
  ['Pay', 'Ship'],
  ['Pay;', 'Pay; C is multi-instance;'],
])('“%s” changed to “%s” does', (before, after) => {
  expect(keyOf(TEXT.replace(before, after))).not.toBe(keyOf(TEXT));
});
