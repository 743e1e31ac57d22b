import { describe, expect, test } from 'vitest';
import { cachedSolc } from '../src/cli/testing/cached-solc.ts';
import { compilePolicy } from '../src/solidity/compile-policy.ts';
import { hashPolicy } from '../src/solidity/policy-hash.ts';
import { GENERATOR_VERSION } from '../src/solidity/versions.ts';
import { readValid } from '../src/verifier/testing/read-valid.ts';
import { deployArtifact } from './testing/deploy-text.ts';
import { parseOperation } from './testing/firm.ts';
import { openTwinCase } from './testing/follow-model.ts';
import { startSimulation } from './testing/simulation.ts';
import { startTestChain } from './testing/test-chain.ts';
import { useTestChain } from './testing/use-test-chain.ts';

// A sample is never edited: it stands for the contracts that its generator has put on chains.
const files = import.meta.glob('../src/solidity/samples/generator-*', {
  query: '?raw',
  import: 'default',
  eager: true,
});
function readSample(generator, version) {
  const name = `../src/solidity/samples/generator-${generator}${version === 1 ? '' : `-interface-${version}`}`;
  return { policy: readValid(files[`${name}.policy`]), artifact: JSON.parse(files[`${name}.json`]) };
}
const chain = await useTestChain();

async function runCaseV1(deployed) {
  const twin = await openTwinCase(deployed, 'ann');
  const [chair, clerk, member, treasurer] = [1, 2, 3, 4];
  for (const [op, by, as, role] of [
    ['nominate', 'bob', 0, member],
    ['accept', 'ann', chair, member],
    ['nominate', 'ann', chair, treasurer],
    ['accept', 'ann', clerk, treasurer],
    ['accept', 'bob', 0, treasurer],
    ['release', 'bob', 0, member],
  ]) {
    expect(await twin.perform({ op, by, as, role, actor: 'bob' })).toBe('allowed');
  }
  expect(await twin.perform({ op: 'release', by: 'ann', as: chair, role: treasurer, actor: 'bob' })).toBe(
    'not-admitted',
  );
  await twin.checkAccount('bob');
}

async function runCaseV2(deployed) {
  const simulation = await startSimulation(deployed);
  const simulated = simulation.openCase('olga');
  const parse = (words) => parseOperation(deployed, words);
  expect(simulated.send(parse('olga Owner nominate Auditor ann'))).toBe('allowed');
  const hire = ['olga Owner nominate Vendor vic', 'ann Auditor accept Vendor vic', 'vic self accept Vendor vic'];
  expect(simulated.submit(hire.map(parse))).toBe('allowed');
  expect(simulated.submit(hire.map(parse))).toBe('occupied');
  simulated.checkState();
  simulated.checkAccount('vic', [3]);
  await simulation.run();
}

describe.each([
  [1, runCaseV1],
  [2, runCaseV2],
])('interface %i', (version, runCase) => {
  test.each(Array.from({ length: GENERATOR_VERSION }, (_, i) => i + 1))(
    'a contract of generator %i is still recognised, read and operated',
    async (generator) => {
      const { policy, artifact } = readSample(generator, version);
      const deployed = await deployArtifact(chain, policy, artifact);
      expect(await chain.rpc('eth_getCode', deployed.address, 'latest')).toBe(artifact.deployedBytecode);
      expect(await deployed.read('policyHash')).toBe(hashPolicy(policy));
      expect(await deployed.read('interfaceVersion')).toBe(BigInt(version));
      await runCase(deployed);
    },
  );

  test('the bytecode is that of this generator’s sample: to change it, raise GENERATOR_VERSION and add a sample', async () => {
    const { policy, artifact } = readSample(GENERATOR_VERSION, version);
    expect(await compilePolicy(policy, cachedSolc)).toMatchObject(artifact);
  });

  test('a chain without PUSH0 refuses the default build, and runs the one for paris', async ({ onTestFinished }) => {
    const old = await startTestChain('paris');
    onTestFinished(old.stop);
    const { policy, artifact } = readSample(GENERATOR_VERSION, version);
    await expect(deployArtifact(old, policy, artifact)).rejects.toThrow('The deployment reverted.');
    await runCase(await deployArtifact(old, policy, await compilePolicy(policy, cachedSolc, { evmVersion: 'paris' })));
  });
});
