import { type DecodeErrorResultReturnType, decodeErrorResult, type Hex, parseAbi } from 'viem';
import type { Verb } from '../language/policy.ts';
import { type ContractRefusal, REFUSALS } from './abi.ts';

/** `contracts/v2/IBindingAccessControl.sol` and `IBindingErrors.sol`, which document each entry. A test holds them together. */
export const abiV2 = parseAbi([
  'struct QuorumVote { address voter; uint8 asRole; bool accept; uint32 turn; }',
  'struct Place { uint256 caseId; uint8 role; address actor; uint8 state; uint32 turn; uint64 request; uint8 verb; uint8 requester; address requestedBy; address successor; uint64 deadline; uint256 accepted; uint256 rejected; QuorumVote[] quorumVotes; }',
  'struct Signature { address signer; uint64 expiry; uint64 epoch; bytes data; }',

  'function createCase() returns (uint256 caseId)',
  'function nominate(uint256 caseId, uint8 asRole, uint8 role, address actor)',
  'function release(uint256 caseId, uint8 asRole, uint8 role, address actor)',
  'function replace(uint256 caseId, uint8 asRole, uint8 role, address actor)',
  'function vote(uint256 caseId, uint8 asRole, uint8 role, address actor, uint64 request, bool accept)',
  'function withdraw(uint256 caseId, uint8 asRole, uint8 role, address actor, uint64 request)',

  'function submit(uint256 caseId, uint256[] steps, Signature[] signatures)',
  'function voidSignatures()',
  'function inspect(uint256 caseId, uint256[] steps, Signature[] signatures) view returns (bytes32[] hashes, uint8[] statuses)',
  'function epochOf(address signer) view returns (uint64)',

  'function stateOf(uint256 caseId, uint8 role, address actor) view returns (uint8)',
  'function requestOf(uint256 caseId, uint8 role, address actor) view returns (uint64)',
  'function deadlineOf(uint256 caseId, uint8 role, address actor) view returns (uint64)',
  'function turnOf(uint256 caseId, uint8 role, address actor) view returns (uint32)',
  'function canPerform(uint256 caseId, uint256 task, address actor) view returns (bool)',
  'function canPerformTask(uint256 caseId, bytes32 taskKey, address actor) view returns (bool)',
  'function caseCount() view returns (uint256)',
  'function placesOf(uint256 caseId, uint256 cursor, uint256 limit) view returns (Place[] page, uint256 next)',
  'function placesFor(address account, uint256 firstCase, uint256 count, uint256 cursor, uint256 limit) view returns (Place[] page, uint256 next)',
  'function holdersOf(uint8 role, uint256 firstCase, uint256 count) view returns (address[] holders)',
  'function rolesOf(address account, uint256 firstCase, uint256 count) view returns (uint256[] held, uint256[] nominated)',

  'function canNominate(uint8 asRole, uint8 role) pure returns (bool)',
  'function assertNConstraint(uint8 asRole, uint8 role, uint256 actorRoles) pure returns (bool)',
  'function assertNVote(uint8 asRole, uint8 role, uint8 voter, uint256 accepted, uint256 rejected, bool accept) pure returns (uint8)',
  'function canRelease(uint8 asRole, uint8 role) pure returns (bool)',
  'function assertRConstraint(uint8 asRole, uint8 role, uint256 actorRoles) pure returns (bool)',
  'function assertRVote(uint8 asRole, uint8 role, uint8 voter, uint256 accepted, uint256 rejected, bool accept) pure returns (uint8)',
  'function getRoleFromTask(uint256 task) pure returns (uint8)',
  'function policyHash() pure returns (bytes32)',
  'function interfaceVersion() pure returns (uint256)',

  'event CaseCreated(uint256 indexed caseId, uint8 indexed role, address indexed actor, uint8 state)',
  'event RequestMade(uint256 indexed caseId, uint8 indexed role, address indexed actor, uint8 state, uint8 asRole, address by, uint8 verb, uint64 request, uint64 deadline)',
  'event VoteCast(uint256 indexed caseId, uint8 indexed role, address indexed actor, uint8 state, uint8 asRole, address by, bool accept)',
  'event RequestWithdrawn(uint256 indexed caseId, uint8 indexed role, address indexed actor, uint8 state, uint8 asRole, address by)',
  'event RequestGaveWay(uint256 indexed caseId, uint8 indexed role, address indexed actor, uint8 state)',
  'event HolderChanged(uint256 indexed caseId, uint8 indexed role, address indexed actor, uint8 state)',
  'event SignaturesVoided(address indexed signer, uint64 indexed epoch)',

  'error UnknownCase(uint256 caseId)',
  'error ZeroAddress()',
  'error NotHolder(uint8 asRole)',
  'error NoStatement(uint8 asRole, uint8 role)',
  'error Occupied(uint8 role)',
  'error NotBound(uint8 role)',
  'error NotAdmitted(uint8 role)',
  'error NoRequest(uint8 role)',
  'error StaleRequest(uint64 pending)',
  'error NotEndorser(uint8 asRole)',
  'error AlreadyVoted(uint8 asRole)',
  'error NoDeadline(uint8 role)',
  'error NotRequester(uint8 asRole)',
  'error HasVotes(uint8 role)',
  'error WrongTurn(uint32 next)',
  'error StepRefused(uint256 step, bytes reason)',
  'error MalformedPacket()',
  'error InvalidSignature(uint256 signature)',
  'error VoidedSignature(uint256 signature)',
  'error ExpiredSignature(uint256 signature)',
  'error HasQuorum()',
  'error OutOfRange()',
]);

/** The contract's `Verb`, by its number. */
export const VERBS = [undefined, 'nominate', 'release', 'replace'] as const satisfies readonly (Verb | undefined)[];

/** The contract's `SignatureStatus`, by its number. */
export const SIGNATURE_STATUSES = ['invalid', 'spent', 'voided', 'expired', 'usable'] as const;

export type SignatureStatus = (typeof SIGNATURE_STATUSES)[number];

/** Why a packet is refused before any of its steps is tried. */
export type PacketRefusal = 'malformed-packet' | 'invalid-signature' | 'voided-signature' | 'expired-signature';

type ErrorName = Extract<(typeof abiV2)[number], { type: 'error' }>['name'];

/** What each custom error means. `StepRefused` only wraps another: `decodeRefusal` opens it. */
export const REFUSALS_V2 = {
  ...REFUSALS,
  NoDeadline: 'no-deadline',
  NotRequester: 'not-requester',
  HasVotes: 'has-votes',
  WrongTurn: 'stale-request',
  MalformedPacket: 'malformed-packet',
  InvalidSignature: 'invalid-signature',
  VoidedSignature: 'voided-signature',
  ExpiredSignature: 'expired-signature',
} as const satisfies Record<
  Exclude<ErrorName, 'StepRefused' | 'HasQuorum' | 'OutOfRange'>,
  ContractRefusal | PacketRefusal
>;

export type DecodedRefusal =
  /** `step` is there if a packet's step was refused: its index. */
  | { readonly refusal: ContractRefusal; readonly step?: number }
  /** `signature` is the index of the one at fault, unless the packet is malformed. */
  | { readonly refusal: PacketRefusal; readonly signature?: number };

/** Reads the revert data of a contract of either interface. Anything but a refusal, such as a panic, is undefined. */
export function decodeRefusal(data: Hex): DecodedRefusal | undefined {
  const error = decodeError(data);
  if (!error) return undefined;
  if (error.errorName === 'StepRefused') {
    const reason = decodeRefusal(error.args[1]);
    return reason && ({ ...reason, step: Number(error.args[0]) } as DecodedRefusal);
  }
  if (!(error.errorName in REFUSALS_V2)) return undefined;
  const refusal = REFUSALS_V2[error.errorName as keyof typeof REFUSALS_V2];
  return (
    refusal.endsWith('-signature') ? { refusal, signature: Number(error.args?.[0]) } : { refusal }
  ) as DecodedRefusal;
}

function decodeError(data: Hex): DecodeErrorResultReturnType<typeof abiV2> | undefined {
  try {
    return decodeErrorResult({ abi: abiV2, data });
  } catch {
    return undefined;
  }
}
