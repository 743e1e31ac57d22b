import { getChainId } from 'viem/actions';
import { expect, test } from 'vitest';
import { createChainClient } from './chain-client.ts';
import { sendTransaction } from './transaction.ts';

const HASH = `0x${'ab'.repeat(32)}`;
const ANSWERS = {
  eth_getBlockByNumber: { number: '0x7', timestamp: '0x1' },
  eth_getTransactionCount: '0x0',
  eth_chainId: '0x1',
  eth_sendTransaction: HASH,
};
const quote = { request: { from: `0x${'11'.repeat(20)}`, data: '0x' }, chainId: 1, gasLimit: 1n, fee: 0n, balance: 0n };

test('a node that has come back is asked afresh, whatever it left unanswered', async () => {
  let isSilent = true;
  const request = ({ method }) => (isSilent ? new Promise(() => {}) : Promise.resolve(ANSWERS[method] ?? null));
  const client = createChainClient({ request }, { timeout: 100 });
  const unanswered = Promise.allSettled([sendTransaction(client, quote), getChainId(client)]);
  await new Promise((resolve) => setTimeout(resolve));

  isSilent = false;
  expect(await sendTransaction(client, quote)).toMatchObject({ hash: HASH, block: 7 });
  expect((await unanswered).map(({ status }) => status)).toEqual(['rejected', 'rejected']);
});

test.each([
  [0n, 'other', /does not say why\. Its fee may be too low/],
  [1n, 'too-little-ether', /does not say why\. This account has too little/],
])('a refusal whose reason the wallet has dropped is explained, with a fee of %s', async (fee, kind, words) => {
  async function request({ method }) {
    if (method === 'eth_sendTransaction') throw { code: -32603, message: 'Internal JSON-RPC error.' };
    return ANSWERS[method] ?? null;
  }
  const sending = sendTransaction(createChainClient({ request }), { ...quote, fee });
  await expect(sending).rejects.toMatchObject({ kind, message: expect.stringMatching(words) });
});
