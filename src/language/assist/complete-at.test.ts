import { expect, test } from 'vitest';
import { formatPolicy } from '../format-policy.ts';
import { analyzeAtCursor, markRanges } from '../testing/marked-text.ts';
import { completeAt } from './complete-at.ts';
import { STATEMENT_TEMPLATES } from './statement-templates.ts';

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
  ['A is multi-instance; A replaces |', FROM_ROOT.slice(1)],
  ['A releases A in A and |', [...FROM_ROOT, 'in', 'not in']],
  ['A releases A endorsed-by A |', ['and', 'or', 'endorsed-by', 'within']],
  ['A releases A endorsed-by 2 |', ['of', 'and', 'or', 'endorsed-by', 'within']],
  ['Y is multi-instance; A releases A endorsed-by 2 of |', ['Y']],
  ['A releases A endorsed-by 2 of (A, |', [...FROM_ROOT, 'self']],
  ['A releases A endorsed-by A within |', ['14 days', '1 day', '4 weeks']],
  ['requests |', ['expire after']],
  ['requests expire after 3 |', ['weeks', 'days', 'hours', 'minutes']],
  ['A, |', FROM_ROOT],
  ['A, Y |', ['are separate']],
  ['A or Y |', ['or', 'performs']],
  ['assert |', FROM_ROOT],
  ['assert A |', ['always in', 'never in']],
  ['assert A never in |', FROM_ROOT],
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

test.each([
  ['A nominates Ag|', true],
  ['A nominates S.Ag|', true],
  ['Ag|', true],
  ['Under Ne|', true],
  ['Under S, Ag|', true],
  ['A releases Ag|', false],
  ['A releases S.Ag|', false],
  ['A nominates B endorsed-by Ag|', false],
  ['A nom|', false],
])('%j may be a new name: %s', (marked, mayBeNew) => {
  expect(complete(marked).mayBeNew).toBe(mayBeNew);
});

test.each(STATEMENT_TEMPLATES)('the template for $title is well written', ({ template }) => {
  const text = `${template.replace(/#\{(.*?)\}/g, '$1')}\n`;
  expect(formatPolicy(text)).toBe(text);
  expect(template).not.toMatch(/#\{\d+\}/);
});

test('whole statements are offered where one can start', () => {
  const statements = (marked) =>
    complete(marked).suggestions.flatMap(({ kind, text }) => (kind === 'statement' ? text : []));
  expect(statements('|')).toContain('Under #{Scope}, #{Nominator} nominates #{Role};');
  expect(statements('Under S, |')).toEqual(statements('|').filter((text) => !/^(Under|requests) /.test(text)));
  expect(statements('A releases |')).toEqual([]);
});

test.each(['// A |', '/* A| */', '/* A |', 'A nominats B |'])('nothing is offered in %j', (marked) => {
  expect(complete(marked)).toBeUndefined();
});
