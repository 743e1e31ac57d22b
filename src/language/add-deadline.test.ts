import { expect, test } from 'vitest';
import { addDeadline } from './add-deadline.ts';
import { applyEdits } from './diagnostic.ts';
import { readPolicy } from './read-policy.ts';

const TEXT = '// Title\n{\n  A is case-creator;\n  A nominates B endorsed-by self // why\n; A nominates C }';
const { policy } = readPolicy(TEXT);

test('one line gives every request a deadline, and then there is nothing to offer', () => {
  const text = applyEdits(TEXT, addDeadline(TEXT, policy).edits);
  expect(text).toBe(TEXT.replace('A is', 'requests expire after 14 days;\n  A is'));
  expect(addDeadline(text, readPolicy(text).policy)).toBeUndefined();
});

test('one statement gets its own, if it waits for votes', () => {
  const [waiting, immediate] = policy.statements.map((statement) => addDeadline(TEXT, policy, statement));
  expect(applyEdits(TEXT, waiting.edits)).toBe(TEXT.replace('self', 'self within 14 days'));
  expect(immediate).toBeUndefined();
});
