import type { Policy } from '../../language/policy.ts';
import { readPolicy } from '../../language/read-policy.ts';

/** The policy of a text that must have no error. */
export function readValid(text: string): Policy {
  const { policy, diagnostics } = readPolicy(text);
  if (!policy) throw new Error(`${diagnostics.find(({ severity }) => severity === 'error')?.message}\n${text}`);
  return policy;
}
