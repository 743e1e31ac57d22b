import { expect, test } from 'vitest';
import { analyzeAtCursor, markRanges } from '../testing/marked-text.ts';
import { completeAt } from './complete-at.ts';

const START = 'case-creator A; Under Big Job, A nominates X; Under S, A nominates X; A nominates S.T.Y;\n';
const FROM_ROOT = ['A', '"Big Job".X', 'S.X', 'Y'];

function complete(marked) {
  return completeAt(...analyzeAtCursor(START + marked));
}

test.each([
  ['|', [...FROM_ROOT, 'Under', 'self', 'assert', 'requests expire after']],
  ['A releases A;|', [...FROM_ROOT, 'Under', 'self', 'assert', 'requests expire after']],
  ['A |', ['nominates', 'releases', 'replaces', 'performs', 'is']],
  ['A nom|\nA releases A;', ['nominates', 'releases', 'replaces', 'performs', 'is']],
  ['self |', ['nominates', 'releases', 'replaces']],
  ['A is case-|', ['case-creator', 'multi-instance', 'optional']],
  ['A releases A |', ['in', 'not in', 'endorsed-by']],
  ['A releases A |\nA nominates B;', ['in', 'not in', 'endorsed-by']],
  ['A releases A in |', FROM_ROOT],
  ['A releases A in (A |)', ['and', 'or']],
  ['A releases A in A /* x */ |', ['and', 'or', 'endorsed-by']],
  ['Under S, A releases A endorsed-by |', ['A', '"Big Job".X', 'X', 'Y', 'self']],
  ['Under S, A nominates Ne|', ['X', 'T.Y', 'self']],
  ['A releases S.|', ['X', 'T']],
  ['A releases s.T.|;', ['Y']],
  ['Under |', ['Big Job', 'S']],
  ['Under Big J|', ['Big Job', 'S']],
  ['Under S.|, A releases A', ['T']],
  ['A performs |', []],
])('%j', (marked, words) => {
  const { suggestions } = complete(marked);
  expect(suggestions.filter(({ kind }) => kind !== 'statement').map(({ text }) => text)).toEqual(words);
});

test.each([
  ['A rel|eases A', 'A «releases» A'],
  ['A releases A endorsed-|', 'A releases A «endorsed-»'],
  ['A releases "Bi|"', 'A releases «"Bi"»'],
  ['A releases "Big J|', 'A releases «"Big J»'],
  ['Under Big J|, A', 'Under «Big J», A'],
  ['A releases S.|', 'A releases S.«»'],
])('%j replaces the whole word', (marked, range) => {
  expect(markRanges(START + marked.replace('|', ''), [complete(marked)])).toBe(START + range);
});

test('whole statements are offered where one can start', () => {
  const statements = (marked) =>
    complete(marked).suggestions.flatMap(({ kind, text }) => (kind === 'statement' ? text : []));
  expect(statements('|')).toContain('Under #{Scope}, #{Nominator} nominates #{Role};');
  expect(statements('Under S, |')).toEqual(statements('|').filter((text) => !text.startsWith('Under')));
  expect(statements('A releases |')).toEqual([]);
});

test.each(['// A |', '/* A| */', '/* A |', 'A nominats B |'])('nothing is offered in %j', (marked) => {
  expect(complete(marked)).toBeUndefined();
});
