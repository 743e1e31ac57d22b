import { expect, test } from 'vitest';
import { formatPolicy } from './format-policy.ts';

test.each([
  ['one statement to a line', ' A  is case-creator ;A nominates B', 'A is case-creator;\nA nominates B;\n'],
  [
    'standard keywords and signs',
    'under S . T , A NOMINATES B , endorsers( A Or B )and C',
    'Under S.T, A nominates B endorsed-by (A or B) and C;\n',
  ],
  ['plain quotes and hyphens', '\ufeff“Head\u00a0Office” is case–creator;\r\n', '"Head Office" is case-creator;\n'],
  ['names as written', 'Under a_b, "A" nominates b;', 'Under a_b, "A" nominates b;\n'],
  ['one blank line at most', '\n\nA nominates B;\n\n\n\nA nominates C;\n\n', 'A nominates B;\n\nA nominates C;\n'],
  [
    'breaks in a statement',
    'A nominates B,\nendorsed-by A\n\n      or C\n;',
    'A nominates B\n  endorsed-by A\n  or C;\n',
  ],
  ['blocks', '{ A nominates B } { }', '{\n  A nominates B;\n}\n{}\n'],
  [
    'comments',
    '  // one  \nA/* two */nominates B // three\n;/* four */A nominates\n// five\nC',
    '// one\nA /* two */ nominates B; // three\n/* four */\nA nominates\n  // five\n  C;\n',
  ],
  [
    'counts and deadlines',
    'A REPLACES B in C AND not in D endorsed-by 2 OF( A ,B ) , Within 1 Days;Requests Expire After 2 week',
    'A replaces B in C and not in D endorsed-by 2 of (A, B) within 1 day;\nrequests expire after 2 weeks;\n',
  ],
  ['lists', 'A ,B Are Separate;ASSERT A Never in B', 'A, B are separate;\nassert A never in B;\n'],
  ['names that are keywords elsewhere', 'Assert nominates Within in OF', 'Assert nominates Within in OF;\n'],
  ['nothing', ' \n', ''],
])('%s', (_, text, formatted) => {
  expect(formatPolicy(text)).toBe(formatted);
});

test.each(['A nominates B endorsd-by A;', 'A nominates B\u202e;', '\0'])('%j is left alone', (text) => {
  expect(formatPolicy(text)).toBeUndefined();
});

test('never takes a text past the size limit', () => {
  const text = 'A is case-creator;A nominates B;//'.padEnd(2 ** 20, 'x');
  expect(formatPolicy(text) === text).toBe(true);
});
