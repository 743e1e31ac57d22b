import { expect, test } from 'vitest';
import { checkRpcUrl } from './switch-chain.ts';

test.each(['https://node.example/key', 'http://localhost:8545', 'http://127.0.0.1:8545'])('a wallet takes %s', (url) =>
  expect(checkRpcUrl(url)).toBeUndefined(),
);

test.each([
  ['http://node.example', /only for localhost/],
  ['http://localhost.example', /only for localhost/],
  ['localhost:8545', /whole address/],
  ['https://', /whole address/],
])('a wallet would refuse %s', (url, message) => expect(checkRpcUrl(url)).toMatch(message));
