import type { Policy } from '../../language/policy.ts';
import { readPolicy } from '../../language/read-policy.ts';

/** The policy of a text that is meant to have no errors. */
export function toPolicy(text: string): Policy {
  const { policy, diagnostics } = readPolicy(text);
  if (!policy) throw new Error(diagnostics.map(({ line, message }) => `${line}: ${message}`).join('\n'));
  return policy;
}
