import { expect, test } from 'vitest';
import { analyzePolicy } from '../../language/analyze-policy.ts';
import { readNet } from '../../net/testing/sample-nets.ts';
import { findSubjectAt, spellSubject } from './subject.ts';

const TEXT = `A is case-creator;
// A comment.
Under Big Deal, A nominates B not in A, endorsers A or self;
B releases B;
A is multi-instance;
B performs "Sign";`;
const { policy } = readNet(TEXT);

test.each([
  ['case-creator', { role: 1 }, 'A is case-creator'],
  ['endorsers', { role: 2, statement: 0 }, 'A nominates "Big Deal".B not in A endorsed-by A or self'],
  ['releases', { role: 2, statement: 1 }, 'self releases "Big Deal".B'],
  ['multi-instance', { role: 1 }, 'A is case-creator'],
  ['Sign', { role: 2 }, 'A nominates "Big Deal".B not in A endorsed-by A or self'],
])('the cursor at "%s" has its subject', (word, subject, statement) => {
  expect(findSubjectAt(analyzePolicy(TEXT), TEXT.indexOf(word))).toEqual(subject);
  expect(spellSubject(policy, subject)).toBe(statement);
});

test('a comment has none', () => {
  expect(findSubjectAt(analyzePolicy(TEXT), TEXT.indexOf('comment'))).toBeUndefined();
});
