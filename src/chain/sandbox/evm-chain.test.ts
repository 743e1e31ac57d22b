import { createClient, http } from 'viem';
import { expect, onTestFinished, test } from 'vitest';
import { startAnvil } from '../../../e2e/support/anvil.ts';
import { cachedSolc } from '../../cli/testing/cached-solc.ts';
import { EXAMPLES } from '../../examples/examples.ts';
import { runText } from '../../scenario/testing/run-text.ts';
import { compilePolicy } from '../../solidity/compile-policy.ts';
import { readValid } from '../../verifier/testing/read-valid.ts';
import { createChainClient } from '../chain-client.ts';
import { createChainDriver } from '../scenario-driver.ts';
import { deployPolicy } from '../send-operation.ts';
import { createSandbox } from './create-sandbox.ts';
import { listSandboxAccounts } from './sandbox-account.ts';
import { SANDBOX_ACCOUNT_NAMES } from './sandbox-identity.ts';

test('charges the same gas as anvil for every transaction of order-to-cash', async () => {
  const anvil = await startAnvil({ args: ['--auto-impersonate'] });
  onTestFinished(anvil.stop);
  const node = createClient({ transport: http(anvil.url, { timeout: 60_000 }) });
  const accounts = listSandboxAccounts(SANDBOX_ACCOUNT_NAMES);
  for (const { address } of accounts) {
    await node.request({ method: 'anvil_setBalance', params: [address, '0xffffffffffffffffff'] });
  }
  const policy = readValid(EXAMPLES[0].policy);
  const { bytecode } = await compilePolicy(policy, cachedSolc);

  async function listGas(provider) {
    const client = createChainClient(provider);
    const { address, receipt } = await deployPolicy(client, accounts[0].address, bytecode);
    const results = await runText(policy, EXAMPLES[0].scenarios, createChainDriver({ client, address, policy }));
    return [Number(receipt.gasUsed), ...results.flatMap(({ steps }) => steps.flatMap(({ gas }) => gas ?? []))];
  }
  const gas = await listGas(createSandbox());
  expect(gas).toHaveLength(30);
  expect(gas).toEqual(await listGas(node));
});
