import type { Party } from '../language/policy.ts';

/** A set of roles, with one bit for each. Bit 0 is `self`. */
export type RoleSet = bigint;

const BITS = Array.from({ length: 256 }, (_, party) => 1n << BigInt(party));

export function only(party: Party): RoleSet {
  return BITS[party] as RoleSet;
}

export function has(set: RoleSet, party: Party): boolean {
  return (set & only(party)) !== 0n;
}

export function toSet(parties: Iterable<Party>): RoleSet {
  let set = 0n;
  for (const party of parties) set |= only(party);
  return set;
}

export function toList(set: RoleSet): Party[] {
  const digits = set.toString(2);
  const parties: Party[] = [];
  for (let at = digits.indexOf('1'); at >= 0; at = digits.indexOf('1', at + 1)) parties.push(digits.length - 1 - at);
  return parties.reverse();
}
