import { parseAbi } from 'viem';
import type { BindingState } from '../lifecycle/case-state.ts';
import type { Refusal } from '../lifecycle/operation.ts';

/** `contracts/IBindingAccessControl.sol`, which documents each entry. A test holds the two together. */
export const abi = parseAbi([
  'struct Binding { uint8 role; address actor; uint8 state; uint64 request; uint8 requester; uint256 accepted; uint256 rejected; }',

  'function createCase() returns (uint256 caseId)',
  'function nominate(uint256 caseId, uint8 asRole, uint8 role, address actor)',
  'function release(uint256 caseId, uint8 asRole, uint8 role, address actor)',
  'function vote(uint256 caseId, uint8 asRole, uint8 role, address actor, uint64 request, bool accept)',

  'function stateOf(uint256 caseId, uint8 role, address actor) view returns (uint8)',
  'function requestOf(uint256 caseId, uint8 role, address actor) view returns (uint64)',
  'function canPerform(uint256 caseId, uint256 task, address actor) view returns (bool)',
  'function caseCount() view returns (uint256)',
  'function bindingsOf(uint256 caseId, uint256 cursor, uint256 limit) view returns (Binding[] page, uint256 next)',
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
  'event NominationRequested(uint256 indexed caseId, uint8 indexed role, address indexed actor, uint8 state, uint8 asRole, address by, uint64 request)',
  'event ReleaseRequested(uint256 indexed caseId, uint8 indexed role, address indexed actor, uint8 state, uint8 asRole, address by, uint64 request)',
  'event VoteCast(uint256 indexed caseId, uint8 indexed role, address indexed actor, uint8 state, uint8 asRole, address by, bool accept)',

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
]);

/** The contract's `State`, by its number. */
export const STATES = ['unbound', 'nominated', 'bound', 'releasing'] as const satisfies readonly BindingState[];

/** The lifecycle's refusals, and the three that only a chain can give. */
export type ContractRefusal = Refusal | 'unknown-case' | 'zero-address' | 'stale-request';

/** What each custom error means. Where several apply, the contract and the lifecycle pick the same one. */
export const REFUSALS = {
  UnknownCase: 'unknown-case',
  ZeroAddress: 'zero-address',
  NotHolder: 'not-holder',
  NoStatement: 'no-statement',
  Occupied: 'occupied',
  NotBound: 'not-bound',
  NotAdmitted: 'not-admitted',
  NoRequest: 'no-request',
  StaleRequest: 'stale-request',
  NotEndorser: 'not-endorser',
  AlreadyVoted: 'already-voted',
} as const satisfies Record<Extract<(typeof abi)[number], { type: 'error' }>['name'], ContractRefusal>;
