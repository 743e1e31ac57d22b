import { expect, test } from 'vitest';
import { CIRCULAR } from '../../net/testing/sample-nets.ts';
import { runRolebind } from '../testing/run-rolebind.ts';

test.each([
  [['--format', 'pnml'], /^<\?xml.*<text>disj_K<\/text>.*<\/pnml>\n$/s],
  [[], /^<\?xml/],
  [['--format', 'dot'], /^digraph .*label="disj_K".*}\n$/s],
])('prints the net of a policy, even one that deadlocks, given %j', (flags, output) => {
  const run = runRolebind(['net', 'p.policy', ...flags], { 'p.policy': CIRCULAR });
  expect(run).toMatchObject({ status: 0, stdout: expect.stringMatching(output), stderr: '' });
});

test.each([
  [['missing.policy'], /^missing\.policy:1:1: error: .*\[file\]/],
  [['bad.policy'], /^bad\.policy:1:\d+: error: .*\[syntax\]/],
  [['bad.policy', '--format', 'png'], /Allowed choices are pnml, dot/],
])('prints only the reason for refusing %j', (words, message) => {
  const run = runRolebind(['net', ...words], { 'bad.policy': 'A is case-creator; A nominates;' });
  expect(run).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
});
