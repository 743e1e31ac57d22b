import { variedPolicy } from '../../diff/testing/varied-policy.ts';
import { readPolicy } from '../../language/read-policy.ts';
import samples from '../../language/samples/reading.jsonl?raw';
import { verifyPolicy } from '../../verifier/verify-policy.ts';

const FAULTY = ['letter-of-credit', 'dispute-board', 'council-that-shrinks', 'council-left-early', 'clinical-trial'];

/** The real arrangements as first written, each with a deadlock or a failed assertion. */
export const PRACTICE = samples
  .trim()
  .split('\n')
  .map((line): { name: string; policy: string } => JSON.parse(line))
  .filter(({ name }) => FAULTY.includes(name));

/** The texts of the first inconsistent policies of up to six roles. */
export function listFaultyPolicies(count: number, firstSeed = 0): string[] {
  const texts: string[] = [];
  for (let seed = firstSeed; texts.length < count; seed++) {
    const text = variedPolicy(seed, [2, 6]);
    const { policy } = readPolicy(text);
    if (policy && verifyPolicy(policy).kind === 'inconsistent') texts.push(text);
  }
  return texts;
}
