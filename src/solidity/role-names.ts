import { type Party, type Policy, SELF, spellParty } from '../language/policy.ts';
import { nameConstants } from './solidity-text.ts';

/** How generated code names a policy's roles. */
export interface RoleNames {
  name(party: Party): string;
  /** The terms of a bitmap, to be joined by `|`. */
  bits(parties: readonly Party[]): string[];
}

/** A bitmap of more roles is one number, under its statement: solc needs minutes to fold hundreds of long lists. */
const MOST_NAMED = 32;

/** A party's name in signed data. The contract holds its hash. */
export function spellSignedParty(policy: Policy, party: Party): string {
  return spellParty(policy, party).normalize('NFC');
}

export function nameRoles({ roles }: Policy): RoleNames {
  const constants = nameConstants(roles, 'ROLE');
  const name = (party: Party): string => (party === SELF ? 'SELF' : `Roles.${constants[party - 1]}`);
  return {
    name,
    bits(parties): string[] {
      if (parties.length === 0) return ['0'];
      if (parties.length <= MOST_NAMED) return parties.toSorted((a, b) => a - b).map((each) => `(1 << ${name(each)})`);
      const bitmap = parties.reduce((all, party) => all | (1n << BigInt(party)), 0n);
      return [`0x${bitmap.toString(16).padStart(64, '0')}`];
    },
  };
}
