import { LIMITS } from '../language/limits.ts';
import type { Policy } from '../language/policy.ts';
import { readPolicy } from '../language/read-policy.ts';
import type { ImportNote } from './import-note.ts';
import { ModelError } from './model-error.ts';

/** A policy with the models in it. */
export interface Proposal {
  /** The whole policy, which has no errors. */
  readonly text: string;
  /** The part of `text` that is new, which is empty if nothing was missing. */
  readonly addition: string;
  readonly addedRoles: number;
  readonly addedTasks: number;
  readonly notes: readonly ImportNote[];
}

export function checkRoleCount(roles: number): void {
  if (roles > LIMITS.roles) throw describeExcess(`${roles.toLocaleString('en')} roles`, `${LIMITS.roles}`);
}

/** Reads a text that the importer wrote. Only its size can make it invalid. */
export function readProposed(text: string): Policy {
  const { policy, diagnostics } = readPolicy(text);
  if (policy) return policy;
  const error = diagnostics.find(({ severity }) => severity === 'error');
  if (error?.code !== 'limit') throw new Error(`The imported policy is not valid: ${error?.message}`);
  throw describeExcess('too many tasks', `${LIMITS.statements.toLocaleString('en')} statements in 1 MiB`);
}

function describeExcess(found: string, limit: string): ModelError {
  const message = `The policy would have ${found}, and the limit is ${limit}. Import a part of the models, or leave some call activities out.`;
  return new ModelError({ code: 'limit', message });
}
