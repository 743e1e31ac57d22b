import {
  type Address,
  encodeFunctionData,
  encodePacked,
  getAddress,
  type Hex,
  type TypedDataDefinition,
  toHex,
} from 'viem';
import type { Party, Policy, RoleId, Verb } from '../language/policy.ts';
import type { Operation } from '../lifecycle/operation.ts';
import { abiV2, VERBS } from './abi-v2.ts';
import { spellSignedParty } from './role-names.ts';

/** What tells a request from every other of its place. */
export interface RequestName {
  readonly verb: Verb;
  readonly requester: Party;
  /** A pending request has its place's turn, and a new one gets one more. */
  readonly turn: number;
}

/** An operation of a signer's, and the request that it makes, votes on or withdraws. */
export interface SignedStep extends RequestName {
  /** If it is a verb, then it is `verb`, and `as` is `requester`. */
  readonly op: Operation['op'];
  readonly as: Party;
  readonly role: RoleId;
  readonly actor: Address;
}

/** Where a signature works. */
export interface PacketTarget {
  readonly chainId: number;
  readonly contract: Address;
  readonly caseId: number;
}

/** Who signs, and for how long. */
export interface SignatureTerms {
  readonly signer: Address;
  /** The chain's time, in seconds, from which the signature no longer works. */
  readonly expiry: number;
  /** The contract's `epochOf(signer)`. */
  readonly epoch: number;
}

/** Steps in one case, with their signatures. It is plain JSON. */
export interface Packet extends PacketTarget {
  /** `signature` is an index in `signatures`. A signature covers all the steps that point at it, in their order. */
  readonly steps: readonly (SignedStep & { readonly signature: number })[];
  readonly signatures: readonly (SignatureTerms & { readonly data: Hex })[];
}

/** A step points at its signature with one byte. */
export const MOST_SIGNATURES = 256;

/** How long a signature lasts unless its signer says otherwise, in seconds. */
export const DEFAULT_VALIDITY = 7 * 24 * 60 * 60;

/** The EIP-712 types of `contracts/v2/Packets.sol`. The contract rebuilds every text from numbers, so none can lie. */
export const PACKET_TYPES = {
  Steps: [
    { name: 'signer', type: 'address' },
    { name: 'caseId', type: 'uint256' },
    { name: 'steps', type: 'Step[]' },
    { name: 'expiry', type: 'uint64' },
    { name: 'epoch', type: 'uint64' },
  ],
  Step: [
    { name: 'actingAs', type: 'string' },
    { name: 'action', type: 'string' },
    { name: 'kind', type: 'string' },
    { name: 'role', type: 'string' },
    { name: 'actor', type: 'address' },
    { name: 'requester', type: 'string' },
    { name: 'turn', type: 'uint64' },
  ],
} as const;

/** A step's action, by its number, as a signer reads it. */
const ACTIONS = ['request', 'accept', 'reject', 'withdraw'] as const;

const ACTION_OF: Record<Operation['op'], (typeof ACTIONS)[number]> = {
  nominate: 'request',
  release: 'request',
  replace: 'request',
  accept: 'accept',
  reject: 'reject',
  withdraw: 'withdraw',
};

const KIND_OF: Record<Verb, string> = { nominate: 'nomination', release: 'release', replace: 'replacement' };

/** The id that `requestOf` gives for a request, known before the request is made. */
export function encodeRequestId({ verb, requester, turn }: RequestName): bigint {
  return (BigInt(turn) << 10n) | BigInt((VERBS.indexOf(verb) << 8) | requester);
}

/** What a signer signs for its steps: the argument of viem's `signTypedData` and `hashTypedData`. */
export function toTypedData(
  policy: Policy,
  { chainId, contract, caseId }: PacketTarget,
  { signer, expiry, epoch }: SignatureTerms,
  steps: readonly SignedStep[],
): TypedDataDefinition<typeof PACKET_TYPES, 'Steps'> {
  return {
    domain: { name: 'Rolebind', version: '2', chainId, verifyingContract: contract },
    types: PACKET_TYPES,
    primaryType: 'Steps',
    message: {
      signer,
      caseId: BigInt(caseId),
      steps: steps.map(({ op, as, role, actor, verb, requester, turn }) => ({
        actingAs: spellSignedParty(policy, as),
        action: ACTION_OF[op],
        kind: KIND_OF[verb],
        role: spellSignedParty(policy, role),
        actor,
        requester: spellSignedParty(policy, requester),
        turn: BigInt(turn),
      })),
      expiry: BigInt(expiry),
      epoch: BigInt(epoch),
    },
  };
}

/** The call data of `submit` or `inspect` for a packet. */
export function encodePacket(functionName: 'submit' | 'inspect', { caseId, steps, signatures }: Packet): Hex {
  const args = [
    BigInt(caseId),
    steps.map(encodeStep),
    signatures.map(({ signer, expiry, epoch, data }) => ({
      signer,
      expiry: BigInt(expiry),
      epoch: BigInt(epoch),
      data,
    })),
  ] as const;
  return encodeFunctionData({ abi: abiV2, functionName, args });
}

/** What a step's word in the call data of `submit` does. Undefined if it is malformed. */
export function decodeStep(word: bigint): Packet['steps'][number] | undefined {
  const field = (shift: number, bits: number): number => Number(BigInt.asUintN(bits, word >> BigInt(shift)));
  const [action, verb] = [ACTIONS[field(80, 8)], VERBS[field(8, 2)]];
  if (!action || !verb) return undefined;
  return {
    op: action === 'request' ? verb : action,
    as: field(72, 8),
    role: field(64, 8),
    actor: getAddress(toHex(word >> 96n, { size: 20 })),
    verb,
    requester: field(0, 8),
    turn: field(10, 54),
    signature: field(88, 8),
  };
}

/** One word, as drawn above `submit` in the interface. A number that does not fit its field is an error. */
function encodeStep(step: Packet['steps'][number]): bigint {
  const { actor, signature, op, as, role } = step;
  const fields = [actor, signature, ACTIONS.indexOf(ACTION_OF[op]), as, role, encodeRequestId(step)] as const;
  return BigInt(encodePacked(['address', 'uint8', 'uint8', 'uint8', 'uint8', 'uint64'], fields));
}
