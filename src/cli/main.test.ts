import { spawnSync } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ROLEBIND, runRolebind } from './testing/run-rolebind.ts';

const POLICY = 'src/examples/bound-once.policy';

test('a usage error has the form of every message that is about no file', () => {
  expect(runRolebind(['net', 'a', '--colour'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^rolebind: error: unknown option '--colour'\n/),
  });
});

test('output that cannot be written is one error and status 2, not the status of a deadlock', () => {
  const readOnly = openSync(POLICY, 'r');
  const { status, stderr } = spawnSync(process.execPath, [ROLEBIND, 'check', POLICY, POLICY], {
    stdio: ['ignore', readOnly, 'pipe'],
    encoding: 'utf8',
  });
  closeSync(readOnly);
  expect(stderr).toMatch(/^rolebind: error: The output cannot be written: .*\n$/);
  expect(status).toBe(2);
});
