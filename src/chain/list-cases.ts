import type { Address } from 'viem';
import { readContract } from 'viem/actions';
import type { Policy } from '../language/policy.ts';
import { abi } from '../solidity/abi.ts';
import { ChainError } from './chain-error.ts';
import type { PolicyContract } from './policy-contract.ts';
import { type Head, readAtHead } from './read-head.ts';

export interface CaseQuery {
  /** The newest case to consider: a page's `next`. By default, the newest there is. */
  readonly from?: number;
  readonly limit: number;
  /** Only the cases in which this account holds a role or is nominated for one. */
  readonly account?: Address;
  /** The newest block, if the caller has just read it. */
  readonly head?: Head;
}

export interface CasePage {
  /** How many cases the contract has in all. */
  readonly count: number;
  /** Newest first. */
  readonly caseIds: readonly number[];
  /** Where the next page starts, while older cases are left. So a filtered page may be short and not the last. */
  readonly next?: number;
}

// A word costs 2,100 gas to read, and nodes cap the gas of a call.
const WORDS_IN_A_CALL = 2000;
// Anyone can create cases, so the search for one page is bounded.
const CALLS_FOR_A_PAGE = 20;

export function listCases(contract: PolicyContract, { from, limit, account, head }: CaseQuery): Promise<CasePage> {
  async function read(at: Head): Promise<CasePage> {
    const count = await countCases(contract, at);
    const caseIds: number[] = [];
    let next = Math.min(from ?? count, count);
    for (let calls = 0; next > 0 && caseIds.length <= limit && calls < CALLS_FOR_A_PAGE; calls++) {
      const size = Math.min(next, account ? countCasesInACall(contract.policy) : limit + 1);
      const first = next - size + 1;
      const roles = account && (await readRolesOf(contract, account, first, size, at));
      for (; next >= first; next--) if (!roles || roles[next - first]) caseIds.push(next);
    }
    return { count, caseIds: caseIds.slice(0, limit), next: caseIds[limit] ?? (next || undefined) };
  }
  return readAtHead(contract.client, read, head);
}

export async function countCases({ client, address }: PolicyContract, head: Head): Promise<number> {
  const blockNumber = BigInt(head.number);
  const count = Number(await readContract(client, { abi, address, functionName: 'caseCount', blockNumber }));
  if (Number.isSafeInteger(count)) return count;
  throw new ChainError('no-contract', 'This contract claims more cases than any can have, so it runs no policy.');
}

export function countCasesInACall({ roles }: Policy): number {
  return Math.ceil(WORDS_IN_A_CALL / roles.length);
}

/** For each case of a range, the bitmap of the roles that the account holds or is nominated for. */
export async function readRolesOf(
  { client, address }: PolicyContract,
  account: Address,
  first: number,
  count: number,
  head: Head,
): Promise<bigint[]> {
  const [held, nominated] = await readContract(client, {
    abi,
    address,
    functionName: 'rolesOf',
    args: [account, BigInt(first), BigInt(count)],
    blockNumber: BigInt(head.number),
  });
  return held.map((bitmap, index) => bitmap | (nominated[index] ?? 0n));
}
