import { expect, test } from 'vitest';
import { cachedSolc } from '../cli/testing/cached-solc.ts';
import { readValid } from '../verifier/testing/read-valid.ts';
import { compilePolicy } from './compile-policy.ts';
import { countBytes, SIZE_LIMIT } from './contract-size.ts';
import { WORKLOADS } from './testing/workloads.ts';

test('a contract over the limit is refused with its size, and fits without the statements named', {
  timeout: 600_000,
}, async () => {
  const policy = readValid(WORKLOADS.tooLarge());
  const error = await compilePolicy(policy, cachedSolc).catch((thrown) => thrown);
  expect(error.size).toBeGreaterThan(SIZE_LIMIT);
  expect(error.message).toContain(`would be ${error.size.toLocaleString('en')} bytes`);
  expect(error.message).toMatch(/Cut about \d+ statements, starting with the largest: “R0 releases R\d+”/);

  const cut = { ...policy, statements: policy.statements.filter((each) => !error.cuts.includes(each)) };
  const size = countBytes((await compilePolicy(cut, cachedSolc)).deployedBytecode);
  expect(size).toBeGreaterThan(0.9 * SIZE_LIMIT);
});

test('thousands of statements are refused without waiting for solc', async () => {
  const solc = { compile: () => expect.unreachable() };
  await expect(compilePolicy(readValid(WORKLOADS.hopeless()), solc)).rejects.toThrow(
    /would be about 54,000 bytes or more, over twice the 24,576 that a chain allows. Cut about 3,\d{3} statements/,
  );
});
