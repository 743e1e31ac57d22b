import { getBlockNumber } from 'viem/actions';
import { expect, test } from 'vitest';
import { createChainClient } from './chain-client.ts';
import { toChainError } from './chain-error.ts';

const wrapped = (data) => ({ code: -32603, message: 'Internal JSON-RPC error.', data });

test.each([
  ['declined', { code: 4001, message: 'No.' }],
  ['declined', { code: -32000, message: 'User denied transaction signature.' }],
  ['wallet-busy', { code: -32002, message: 'Already pending.' }],
  ['wallet-locked', { code: 4100, message: 'Not authorized.' }],
  ['unknown-chain', { code: 4902, message: 'Unrecognized chain ID.' }],
  ['unknown-chain', wrapped({ originalError: { code: 4902 } })],
  ['too-little-ether', wrapped({ code: -32000, message: 'insufficient funds for gas * price + value' })],
  ['stale-nonce', wrapped({ message: 'Nonce too high. Expected nonce to be 0 but got 4.' })],
  ['no-answer', wrapped({ message: 'Failed to fetch' })],
  ['no-answer', { code: -32002, message: 'RPC endpoint returned too many errors, retrying in 0.5 minutes.' }],
  ['no-answer', { code: -32002, message: 'RPC endpoint not found or unavailable.', data: { httpStatus: 503 } }],
  ['no-answer', { code: -32002, message: 'RPC endpoint not found or unavailable.' }],
  ['no-answer', { code: -32005, message: 'Request is being rate limited.', data: { httpStatus: 429 } }],
  ['other', wrapped({ message: 'The moon is full.' })],
])('reads as %s, bare and through viem: %j', async (kind, error) => {
  expect(toChainError(error).kind).toBe(kind);
  const client = createChainClient({ request: () => Promise.reject(error) });
  expect((await getBlockNumber(client).catch(toChainError)).kind).toBe(kind);
});

test('an unknown error keeps the node’s own words', () => {
  expect(toChainError(wrapped({ message: 'The moon is full.' })).message).toMatch(/reported: The moon is full\.$/);
});
