import { expect, test } from 'vitest';
import { EXAMPLES } from '../src/examples/examples.ts';
import { readValidPolicy, runText } from '../src/scenario/testing/run-text.ts';
import page from './scenarios.md?raw';

const fenced = (language) => page.split(`\`\`\`${language}\n`)[1].split('```')[0];

test('the page’s scenario passes on its policy', async () => {
  expect(await runText(readValidPolicy(fenced('policy')), fenced('scenarios'))).toMatchObject([{ passed: true }]);
});

test.each(EXAMPLES)('the page lists $name with its verdict', ({ name, consistent }) => {
  expect(page).toContain(`| ${name} | ${consistent ? 'consistent' : 'inconsistent'} |`);
});
