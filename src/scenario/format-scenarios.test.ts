import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EXAMPLES } from '../examples/examples.ts';
import { applyEdits } from '../language/diagnostic.ts';
import { readValid } from '../verifier/testing/read-valid.ts';
import { listScenarioFormatEdits } from './format-scenarios.ts';
import { readScenarios } from './read-scenarios.ts';

function format(text) {
  const edits = listScenarioFormatEdits(text, readScenarios(text, undefined));
  return edits && applyEdits(text, edits);
}

test('gives each step a line, and keeps comments and blank lines', () => {
  const untidy =
    '// One \nSCENARIO “It” { // why\r\n Al Creates the case ;wait\n2 DAYS;\n\n\n/* so */\nrefused because Occupied : Al as X . Y replaces Z with "B b" // end\n\n}scenario t{a creates the case}';
  expect(format(untidy)).toBe(`// One
scenario "It" { // why
  Al creates the case;
  wait 2 days;

  /* so */
  refused because occupied: Al as X.Y replaces Z with "B b"; // end
}

scenario t {
  a creates the case;
}
`);
});

test('leaves alone what it cannot read', () => {
  expect(format('scenario s { a creates the case; a as }')).toBeUndefined();
});

test.each(EXAMPLES)('the scenarios of $name are formatted', ({ scenarios }) => {
  expect(format(scenarios)).toBe(scenarios);
});

test('whatever stands between the tokens, formatting keeps the steps and the comments, and is done in one go', () => {
  const policy = readValid('A is case-creator; A nominates S.B; A performs T');
  const tokens =
    'scenario s { a creates the case ; refused : a as A replaces S . B with b ; wait 1 day } scenario t { a creates the case ; expect a can perform T ; }'.split(
      ' ',
    );
  const gap = fc.constantFrom(' ', '\n', '\r\n\n\t', ' // c\n', ' /* c */ ', '\n/* c\n*/\n');
  const meaning = (text) => [
    readScenarios(text, policy).scenarios.map(({ steps }) => steps.map(({ range, ...step }) => step)),
    text.match(/\/[/*] c/g),
  ];
  fc.assert(
    fc.property(fc.array(gap, { minLength: tokens.length, maxLength: tokens.length }), (gaps) => {
      const text = tokens.map((token, index) => token + gaps[index]).join('');
      const formatted = format(text);
      expect(meaning(formatted)).toEqual(meaning(text));
      expect(format(formatted)).toBe(formatted);
    }),
    { seed: 3, numRuns: 100 },
  );
});
