import { analyzePolicy } from './analyze-policy.ts';
import type { Diagnostic } from './diagnostic.ts';
import type { Policy } from './policy.ts';

export interface Reading {
  /** Present exactly when no diagnostic is an error. */
  readonly policy: Policy | undefined;
  /** In the order of the text. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Reads a policy from any text. It never throws: whatever is wrong is in the diagnostics. */
export function readPolicy(text: string): Reading {
  const { policy, diagnostics } = analyzePolicy(text);
  return { policy, diagnostics };
}
