import { type Address, getAddress } from 'viem';
import { readContract } from 'viem/actions';
import { listParties } from '../language/expression.ts';
import { type Policy, SELF } from '../language/policy.ts';
import { findBinding } from '../lifecycle/case-state.ts';
import { listVotes, type Vote } from '../lifecycle/list-offers.ts';
import { abiV2 } from '../solidity/abi-v2.ts';
import { readCaseEvents } from './case-event.ts';
import { toChainError } from './chain-error.ts';
import { countCases, countCasesInACall, listCases, readRolesOf } from './list-cases.ts';
import { type PolicyContract, readInterfaceVersion } from './policy-contract.ts';
import { findRequestId } from './quote-operation.ts';
import { type ChainCase, readCase, toChainCase } from './read-case.ts';
import { type Head, isOnChain, readAtHead } from './read-head.ts';
import { readLogs } from './read-logs.ts';

export interface WaitingVote extends Vote {
  readonly caseId: number;
  /** The id of the request. With the case, role and actor, it never repeats. */
  readonly request: bigint;
  /** By the chain's clock, in seconds. */
  readonly deadline?: number;
}

export interface Inbox {
  readonly account: Address;
  readonly limit?: number;
  /** By case, oldest first. */
  readonly votes: readonly WaitingVote[];
  /** With a `limit`, the newest case that was not looked at, if any is left. */
  readonly next?: number;
  readonly head: Head;
}

export interface InboxOptions {
  /** An earlier result. Only the cases that have changed since are read again, if the node's events say which. */
  readonly known?: Inbox;
  /** Looks only as far back as this many of the account's own cases. */
  readonly limit?: number;
  /** The newest block, if the caller has just read it. */
  readonly head?: Head;
}

const CALLS_AT_ONCE = 8;
const PLACES_IN_A_CALL = 500n;

/** The votes that wait for an account, in all cases. It needs no events. */
export function readInbox(contract: PolicyContract, anyAccount: Address, options: InboxOptions = {}): Promise<Inbox> {
  const account = getAddress(anyAccount);
  const { limit } = options;
  const known = options.known?.account === account && options.known.limit === limit ? options.known : undefined;

  async function read(head: Head): Promise<Inbox> {
    const changed = known && (await listChangedCases(contract, known.head, head));
    const toVotes = (cases: readonly ChainCase[]): WaitingVote[] =>
      cases.flatMap((each) => listWaitingVotes(contract.policy, each, account));
    if (known && changed) {
      const kept = known.votes.filter(
        ({ caseId, deadline = Infinity }) => !changed.has(caseId) && deadline > head.time,
      );
      const ids = [...changed].filter((caseId) => caseId > (known.next ?? 0));
      const fresh = toVotes(await mapFew(ids, (caseId) => readCase(contract, caseId, head)));
      return { ...known, head, votes: [...kept, ...fresh].sort((a, b) => a.caseId - b.caseId) };
    }
    const { count, next } =
      limit === undefined
        ? { count: await countCases(contract, head), next: undefined }
        : await listCases(contract, { account, limit, head });
    const readRange = (await readInterfaceVersion(contract, head)) === 1 ? readOwnCases : readOwnPlaces;
    const size = countCasesInACall(contract.policy);
    const votes: WaitingVote[] = [];
    for (let first = (next ?? 0) + 1; first <= count; first += size) {
      votes.push(...toVotes(await readRange(contract, account, first, Math.min(size, count - first + 1), head)));
    }
    return { account, limit, votes, next, head };
  }
  return readAtHead(contract.client, read, options.head);
}

function listWaitingVotes(policy: Policy, chainCase: ChainCase, account: Address): WaitingVote[] {
  const { caseId, state } = chainCase;
  return listVotes(policy, state, account).map((vote) => ({
    ...vote,
    caseId,
    request: findRequestId(chainCase, vote) ?? 0n,
    deadline: findBinding(state, vote.role, vote.actor)?.request?.deadline,
  }));
}

/** Undefined if the events cannot say: the node has none, they are too many, or blocks have been undone. */
async function listChangedCases(contract: PolicyContract, since: Head, head: Head): Promise<Set<number> | undefined> {
  const { client, address } = contract;
  if (!(await isOnChain(client, since, head))) return undefined;
  const changed = new Set<number>();
  let reached = since.number;
  try {
    for await (const page of readLogs(client, { address, fromBlock: reached + 1, toBlock: head.number })) {
      for (const { caseId } of readCaseEvents(page.logs)) changed.add(caseId);
      reached = page.toBlock;
    }
  } catch (error) {
    if (toChainError(error).kind !== 'no-logs') throw error;
  }
  return reached === head.number ? changed : undefined;
}

/** Interface 1 has no view of requests across cases, so each case in which the account could vote is read. */
async function readOwnCases(
  contract: PolicyContract,
  account: Address,
  first: number,
  count: number,
  head: Head,
): Promise<ChainCase[]> {
  let voting = 0n;
  for (const { role, endorsement } of contract.policy.statements) {
    for (const party of listParties(endorsement)) voting |= 1n << BigInt(party === SELF ? role : party);
  }
  const roles = await readRolesOf(contract, account, first, count, head);
  const ids = roles.flatMap((bitmap, index) => (bitmap & voting ? first + index : []));
  return mapFew(ids, (caseId) => readCase(contract, caseId, head));
}

/** Of each case, only the places that concern the account, which is enough to tell what it may vote on. */
async function readOwnPlaces(
  { client, address, policy }: PolicyContract,
  account: Address,
  first: number,
  count: number,
  head: Head,
): Promise<ChainCase[]> {
  const call = { abi: abiV2, address, functionName: 'placesFor', blockNumber: BigInt(head.number) } as const;
  const places = [];
  let cursor = 0n;
  do {
    const args = [account, BigInt(first), BigInt(count), cursor, PLACES_IN_A_CALL] as const;
    const [page, next] = await readContract(client, { ...call, args });
    places.push(...page);
    cursor = next;
  } while (cursor !== 0n);
  const all = places;
  return [...new Set(all.map(({ caseId }) => caseId))].map((id) =>
    toChainCase(
      policy,
      Number(id),
      all.filter(({ caseId }) => caseId === id),
      head.time,
    ),
  );
}

/** A few at a time, to keep within a node's rate limit. */
async function mapFew<T, Result>(items: readonly T[], read: (item: T) => Promise<Result>): Promise<Result[]> {
  const results: Result[] = [];
  while (results.length < items.length) {
    results.push(...(await Promise.all(items.slice(results.length, results.length + CALLS_AT_ONCE).map(read))));
  }
  return results;
}
