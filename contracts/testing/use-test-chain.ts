import { afterAll } from 'vitest';
import { startTestChain, type TestChain } from './test-chain.ts';

/** A chain that lasts as long as the test file. */
export async function useTestChain(): Promise<TestChain> {
  const chain = await startTestChain();
  afterAll(chain.stop);
  return chain;
}
