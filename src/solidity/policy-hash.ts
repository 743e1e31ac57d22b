import { keccak_256 } from '@noble/hashes/sha3.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { nameKey } from '../language/name.ts';
import { listPerformers, type Policy, type Statement, type Task, type Verb } from '../language/policy.ts';
import { toClauses, toFormula } from './formula.ts';
import { type InterfaceVersion, interfaceVersionOf } from './versions.ts';

const VERB_ORDER: Record<Verb, number> = { nominate: 0, release: 1, replace: 2 };

/** The encodings in docs/contract.md. Deployed contracts carry their hashes, so they must never change. */
const ENCODINGS: Record<InterfaceVersion, { rules(statement: Statement): unknown[]; performers(task: Task): unknown }> =
  {
    1: {
      rules: (statement) => [toClauses(statement)[0] ?? null, encodeEndorsement(statement)],
      performers: ({ role }) => role,
    },
    2: {
      rules: (statement) => [toClauses(statement), encodeEndorsement(statement), statement.within ?? null],
      performers: listPerformers,
    },
  };

/** What `policyHash()` returns for this policy. */
export function hashPolicy(policy: Policy): `0x${string}` {
  const version = interfaceVersionOf(policy);
  const { rules, performers } = ENCODINGS[version];
  const encoding = [
    'rolebind-policy',
    version,
    policy.roles.map((role) => [spellPath(role), role.creator, role.multi]),
    sortStatements(policy).map((each) => [each.role, each.verb, each.requester, ...rules(each)]),
    policy.tasks.map((task) => [spellPath(task), performers(task)]),
  ];
  return hashText(JSON.stringify(encoding));
}

/** What `canPerformTask` knows a task by. Tasks with the same path, as names are compared, have the same key. */
export function hashTask({ scope, name }: Pick<Task, 'scope' | 'name'>): `0x${string}` {
  return hashText(JSON.stringify([...scope, name].map(nameKey)));
}

export function hashText(text: string): `0x${string}` {
  return `0x${bytesToHex(keccak_256(utf8ToBytes(text)))}`;
}

/** By role, then nominations before releases before replacements, then by requester. */
export function sortStatements({ statements }: Pick<Policy, 'statements'>): Statement[] {
  return statements.toSorted(
    (a, b) => a.role - b.role || VERB_ORDER[a.verb] - VERB_ORDER[b.verb] || a.requester - b.requester,
  );
}

function encodeEndorsement({ endorsement }: Statement): unknown {
  return endorsement ? toFormula(endorsement) : null;
}

function spellPath({ scope, name }: { scope: readonly string[]; name: string }): string[] {
  return [...scope, name].map((part) => part.normalize('NFC'));
}
