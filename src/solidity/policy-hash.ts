import { keccak_256 } from '@noble/hashes/sha3.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import type { Policy, Statement } from '../language/policy.ts';
import { normalizeExpression } from './normalize-expression.ts';

/** What `policyHash()` returns for this policy. */
export function hashPolicy(policy: Policy): `0x${string}` {
  return `0x${bytesToHex(keccak_256(utf8ToBytes(encodePolicy(policy))))}`;
}

/** Version 1 of the encoding in docs/contract.md. Deployed contracts carry its hash, so it must never change. */
function encodePolicy(policy: Policy): string {
  return JSON.stringify([
    'rolebind-policy',
    1,
    policy.roles.map((role) => [spellPath(role), role.creator, role.multi]),
    sortStatements(policy).map(({ role, verb, requester, constraint, endorsement }) => [
      role,
      verb,
      requester,
      constraint ? [constraint.negated ? 'not in' : 'in', normalizeExpression(constraint.expression)] : null,
      endorsement ? normalizeExpression(endorsement) : null,
    ]),
    policy.tasks.map((task) => [spellPath(task), task.role]),
  ]);
}

/** By role, then nominations before releases, then by requester. */
export function sortStatements(policy: Policy): Statement[] {
  const rank = (each: Statement): number => each.role * 512 + (each.verb === 'release' ? 256 : 0) + each.requester;
  return policy.statements.toSorted((a, b) => rank(a) - rank(b));
}

function spellPath({ scope, name }: { scope: readonly string[]; name: string }): string[] {
  return [...scope, name].map((part) => part.normalize('NFC'));
}
