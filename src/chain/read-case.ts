import { type Address, type ContractFunctionReturnType, zeroAddress } from 'viem';
import { readContract } from 'viem/actions';
import { findStatement, type Party, type Policy, type RoleId } from '../language/policy.ts';
import type { Actor, Binding, CaseState } from '../lifecycle/case-state.ts';
import { passTime } from '../lifecycle/pass-time.ts';
import { abi, STATES } from '../solidity/abi.ts';
import { abiV2, VERBS } from '../solidity/abi-v2.ts';
import { ChainError, findRefusal } from './chain-error.ts';
import { type PolicyContract, readInterfaceVersion } from './policy-contract.ts';
import { type Head, readAtHead } from './read-head.ts';

/** A case as it stands on a chain. Actors are checksummed addresses. */
export interface ChainCase {
  readonly caseId: number;
  /** On interface 2, its `time` is the chain's. */
  readonly state: CaseState;
  /** The id that a vote must name, for each pending request. */
  readonly requests: readonly { readonly role: RoleId; readonly actor: Actor; readonly id: bigint }[];
  /** On interface 2, how many requests each place has had, if any. */
  readonly turns?: readonly { readonly role: RoleId; readonly actor: Actor; readonly turn: number }[];
}

/** One place, as either interface gives it. */
type Row = ContractFunctionReturnType<typeof abi, 'view', 'bindingsOf'>[0][number] &
  Partial<ContractFunctionReturnType<typeof abiV2, 'view', 'placesOf'>[0][number]>;

// The contract sets aside memory for a whole page, so the first asks for little more than most cases need.
const SPARE_PLACES = 16;
const PLACES_IN_A_PAGE = 500;
const MOST_PAGES = 200;

/** Reads a case's whole state by `eth_call` alone, as it is at `head` or else now. */
export function readCase(contract: PolicyContract, caseId: number, head?: Head): Promise<ChainCase> {
  async function read(at: Head): Promise<ChainCase> {
    const version = await readInterfaceVersion(contract, at);
    const rows = await readRows(contract, caseId, version, at).catch((error: unknown) => {
      if (findRefusal(error)?.refusal !== 'unknown-case') throw error;
      throw new ChainError('no-case', `This contract has no case ${caseId}.`, error);
    });
    return toChainCase(contract.policy, caseId, rows, version === 1 ? undefined : at.time);
  }
  return readAtHead(contract.client, read, head);
}

async function readRows(contract: PolicyContract, caseId: number, version: 1 | 2, head: Head): Promise<Row[]> {
  const { client, address, policy } = contract;
  const rows: Row[] = [];
  for (let pages = 0, cursor = 0n; pages < MOST_PAGES; pages++) {
    const places = pages === 0 ? policy.roles.length + SPARE_PLACES : PLACES_IN_A_PAGE;
    const call = { address, args: [BigInt(caseId), cursor, BigInt(places)], blockNumber: BigInt(head.number) } as const;
    const [page, next] = await (version === 1
      ? readContract(client, { ...call, abi, functionName: 'bindingsOf' })
      : readContract(client, { ...call, abi: abiV2, functionName: 'placesOf' }));
    rows.push(...page);
    if (next === 0n) return rows;
    cursor = next;
  }
  throw new ChainError('other', `Case ${caseId} has had too many actors to be read whole.`);
}

/** `time` is for interface 2. The rows are of the newest block, which on an idle chain is older than that. */
export function toChainCase(policy: Policy, caseId: number, rows: readonly Row[], time?: number): ChainCase {
  const bindings = rows.flatMap((row) => toBindings(policy, row));
  const requests = rows
    .filter(({ request, deadline }) => request !== 0n && !(deadline && deadline <= (time ?? 0)))
    .map((row) => ({ role: row.role, actor: unlessZero(row.successor) ?? row.actor, id: row.request }));
  if (time === undefined) return { caseId, state: { bindings }, requests };
  const turns = rows.map(({ role, actor, turn = 0 }) => ({ role, actor, turn }));
  return { caseId, state: passTime(policy, { bindings }, time), requests, turns };
}

function toBindings(policy: Policy, { role, actor, ...row }: Row): Binding[] {
  const state = STATES[row.state];
  if (state === 'unbound') return [];
  if (state === 'bound' && policy.roles[role - 1]) return [{ role, actor, state }];
  const verb = VERBS[row.verb ?? 0] ?? (state === 'nominated' ? 'nominate' : 'release');
  const statement = findStatement(policy, verb, row.requester, role);
  if (!statement || (state !== 'nominated' && state !== 'releasing')) {
    throw new ChainError('other', 'The contract reports a state that this policy cannot be in.');
  }
  const quorumVotes = row.quorumVotes?.map(({ asRole, voter, accept }) => ({ as: asRole, by: voter, accept })) ?? [];
  const by = unlessZero(row.requestedBy);
  const request = {
    statement: statement.index,
    accepted: listBits(row.accepted),
    rejected: listBits(row.rejected),
    ...(quorumVotes.length > 0 && { quorumVotes }),
    ...(row.deadline ? { deadline: Number(row.deadline) } : {}),
    ...(by && { by }),
  };
  const successor = unlessZero(row.successor);
  if (!successor) return [{ role, actor, state, request }];
  return [
    { role, actor, state, successor },
    { role, actor: successor, state: 'nominated', request },
  ];
}

function unlessZero(address: Address | undefined): Address | undefined {
  return address === zeroAddress ? undefined : address;
}

function listBits(bitmap: bigint): Party[] {
  return [...bitmap.toString(2)].reverse().flatMap((bit, party) => (bit === '1' ? [party] : []));
}
