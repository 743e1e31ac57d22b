import { beforeAll, describe, expect, test } from 'vitest';
import { cachedSolc } from '../cli/testing/cached-solc.ts';
import { EXAMPLES } from '../examples/examples.ts';
import { runText } from '../scenario/testing/run-text.ts';
import { compilePolicy } from '../solidity/compile-policy.ts';
import { readValid } from '../verifier/testing/read-valid.ts';
import { createChainClient } from './chain-client.ts';
import type { PolicyContract } from './policy-contract.ts';
import { deployToNewSandbox } from './sandbox/deploy-to-new-sandbox.ts';
import { createChainDriver } from './scenario-driver.ts';

const withoutGas = (results) =>
  results.map(({ passed, steps, state }) => ({
    passed,
    steps: steps.map(({ gas, ...step }) => step),
    bindings: state.bindings.map(({ role, actor, state }) => `${role} ${actor} ${state}`).sort(),
  }));

async function deploy(text) {
  const policy = readValid(text);
  return deployToNewSandbox(policy, (await compilePolicy(policy, cachedSolc)).bytecode);
}

test.each(EXAMPLES)('the scenarios of $name pass on the contract, just as on the model', async (example) => {
  const contract = await deploy(example.policy);
  const onChain = await runText(contract.policy, example.scenarios, createChainDriver(contract));
  expect(onChain.map(({ passed }) => passed)).not.toContain(false);
  expect(withoutGas(onChain)).toEqual(withoutGas(await runText(contract.policy, example.scenarios)));
});

describe('it is the contract that judges', () => {
  const NOMINATE = 'alice as A nominates bob for B';
  const scenario = (...steps) => `scenario s { alice creates the case; ${steps.join('; ')} }`;
  let contract: PolicyContract;
  beforeAll(async () => {
    contract = await deploy('A is case-creator; A nominates B endorsed-by self');
  });

  test('a contract that differs from the policy fails a scenario that the model passes', async () => {
    const policy = readValid('A is case-creator; A nominates B');
    const text = scenario(NOMINATE, 'expect bob is bound for B');
    const [{ steps }] = await runText(policy, text, createChainDriver(contract));
    expect(steps).toEqual([
      { passed: true, note: 'alice holds A.', gas: expect.any(Number) },
      { passed: true, note: 'bob is nominated for B.', gas: expect.any(Number) },
      { passed: false, note: 'bob is nominated for B, not bound.' },
    ]);
  });

  test('a node that fails does not pass for a refusal', async () => {
    let estimates = 0;
    const request = (call) =>
      call.method === 'eth_estimateGas' && ++estimates > 1
        ? Promise.reject(new Error('down'))
        : contract.client.request(call);
    const driver = createChainDriver({ ...contract, client: createChainClient({ request }) });
    await expect(runText(contract.policy, scenario(`refused: ${NOMINATE}`), driver)).rejects.toThrow(/down/);
  });
});
