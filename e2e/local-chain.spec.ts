import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { expect, test } from '@playwright/test';
import { privateKeyToAddress } from 'viem/accounts';
import { callNode } from './support/test-wallet.ts';

const SCRIPT = 'scripts/chain.mjs';

test('npm run chain prints settings and keys that work, and says when its port is taken', async () => {
  const chain = spawn(process.execPath, [SCRIPT, '--port', '0']);
  const closed = once(chain, 'close');
  try {
    const printed = String(await once(chain.stdout, 'data'));
    const field = (name) => new RegExp(`${name} +(\\S+)`).exec(printed)[1];
    const url = field('RPC URL');
    expect(Number(await callNode(url, 'eth_chainId'))).toBe(Number(field('Chain ID')));
    expect(privateKeyToAddress(field('Private key'))).toBe(field('Account'));
    expect(Number(await callNode(url, 'eth_getBalance', [field('Account'), 'latest']))).toBeGreaterThan(0);

    const { port } = new URL(url);
    const second = spawnSync(process.execPath, [SCRIPT, '--port', port], { encoding: 'utf8' });
    expect(second).toMatchObject({ status: 2, stderr: expect.stringContaining(`Port ${port} is in use`) });
  } finally {
    chain.kill();
  }
  expect(await closed).toEqual([0, null]);
});
