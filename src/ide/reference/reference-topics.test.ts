import { expect, test } from 'vitest';
import { formatPolicy } from '../../language/format-policy.ts';
import { readPolicy } from '../../language/read-policy.ts';
import { TOPICS } from './reference-topics.ts';

test('the reference’s examples make one valid, formatted policy', () => {
  const text = TOPICS.flatMap(({ rules }) => rules.map(({ code }) => `${code}\n`)).join('');
  expect(readPolicy(text).diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  expect(formatPolicy(text)).toBe(text);
});
