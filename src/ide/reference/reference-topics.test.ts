import { expect, test } from 'vitest';
import { formatPolicy } from '../../language/format-policy.ts';
import { KEYWORDS } from '../../language/keywords.ts';
import { parsePolicy } from '../../language/parse-policy.ts';
import { readPolicy } from '../../language/read-policy.ts';
import { TOPICS } from './reference-topics.ts';

const text = TOPICS.flatMap(({ rules }) => rules.map(({ code }) => `${code}\n`)).join('');

test('the reference’s examples use every keyword', () => {
  const used = new Set(parsePolicy(text).tokens.map(({ type }) => type));
  expect(Object.keys(KEYWORDS).filter((type) => !used.has(type))).toEqual([]);
});

test('the reference’s examples make one valid, formatted policy', () => {
  expect(readPolicy(text).diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  expect(formatPolicy(text)).toBe(text);
});
