import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parser } from './policy.grammar';

const FOLDER = 'grammar/policy-trees';

// Each case is a `# title`, a text, `==>`, and the whole tree.
describe.each(readdirSync(FOLDER))('%s', (file) => {
  const cases = readFileSync(`${FOLDER}/${file}`, 'utf8').split(/^# /m).slice(1);
  test.each(cases.map((each) => each.split(/\n\n(?:==>\n\n)?/)))('%s', (_, text, tree) => {
    expect(parser.parse(text).toString()).toBe(tree.replace(/\s/g, ''));
  });
});
