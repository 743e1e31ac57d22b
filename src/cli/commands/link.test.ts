import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readLink } from '../../workspace/link/read-link.ts';
import { runRolebind } from '../testing/run-rolebind.ts';

const BASE = ['--base', 'https://example.org/ide/'];
const POLICY = 'A is case-creator;\nA nominates B;\n';
const PROJECT = readFileSync('src/workspace/samples/project-v1.rolebind.json', 'utf8');
const [DEPLOYMENT] = JSON.parse(PROJECT).deployments;
const CASE = `cases/${DEPLOYMENT.chainId}/${DEPLOYMENT.address}/12`;
const FILES = { 'Two roles.policy': POLICY, s: '// none\n', 'p.json': PROJECT, empty: '', bad: 'A is' };

test('prints a link, and nothing else', () => {
  const run = runRolebind(['link', 'Two roles.policy', ...BASE, '--scenarios', 's', '--view', 'verify/step/2'], FILES);
  expect([run.status, run.stderr]).toEqual([0, '']);
  expect(run.stdout).toMatch(/^https:\/\/example\.org\/ide\/#share=\S+\n$/);
  expect(readLink(run.stdout).shared).toEqual({
    name: 'Two roles',
    policy: POLICY,
    scenarios: '// none\n',
    view: { step: 'verify', traceStep: 2 },
  });
});

test('links to a case of a project file', () => {
  const { stdout, stderr } = runRolebind(['link', 'p.json', ...BASE, '--view', CASE], FILES);
  expect(readLink(stdout)).toEqual(readLink(readFileSync('src/workspace/samples/link-v1.txt', 'utf8')));
  expect(stderr).toMatch(/models are never in a link/);
});

test('warns of a long link and of a loopback address', () => {
  const files = { long: `${POLICY}// ${randomBytes(2000).toString('hex')}` };
  const { status, stderr } = runRolebind(['link', 'long', '--base', 'http://localhost:7653'], files);
  expect(status).toBe(0);
  expect(stderr).toMatch(/may cut.*\n.*only on your computer/);
});

test('warns of errors in a project file and in scenarios, and shares them all the same', () => {
  const files = { 'p.json': JSON.stringify({ ...JSON.parse(PROJECT), policy: 'A is', models: [] }), s: POLICY };
  const { status, stdout, stderr } = runRolebind(['link', 'p.json', ...BASE, '--scenarios', 's'], files);
  expect([status, readLink(stdout).shared.scenarios]).toEqual([0, POLICY]);
  expect(stderr).toMatch(/^rolebind: warning: .*policy has errors.*\ns:1:1: warning: .*\[syntax\]\n$/);
});

test.each([
  [['missing', ...BASE], /^missing:1:1: error: .*no such file/],
  [['missing.json', ...BASE], /^missing.json:1:1: error: .*no such file/],
  [['empty', ...BASE], /^empty:1:1: error/],
  [['bad', ...BASE], /\[syntax\]/],
  [['p.json', '--base', 'example.org'], /starts with https/],
  [['p.json', ...BASE, '--view', 'verify/step/x'], /A view is/],
  [['Two roles.policy', ...BASE, '--view', CASE], /needs a project file/],
])('refuses %j', (words, cause) => {
  const { status, stdout, stderr } = runRolebind(['link', ...words], FILES);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(cause);
});
