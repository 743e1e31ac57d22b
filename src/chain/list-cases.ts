import type { Address } from 'viem';
import { readContract } from 'viem/actions';
import { abi } from '../solidity/abi.ts';
import { toChainError } from './chain-error.ts';
import type { PolicyContract } from './policy-contract.ts';

export interface CaseQuery {
  /** The newest case to consider: a page's `next`. By default, the newest there is. */
  readonly from?: number;
  readonly limit: number;
  /** Only the cases in which this account holds a role or is nominated for one. */
  readonly account?: Address;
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

export async function listCases(contract: PolicyContract, query: CaseQuery): Promise<CasePage> {
  const { client, address } = contract;
  try {
    const count = Number(await readContract(client, { abi, address, functionName: 'caseCount' }));
    const caseIds: number[] = [];
    let next = Math.min(query.from ?? count, count);
    for (let calls = 0; next > 0 && caseIds.length <= query.limit && calls < CALLS_FOR_A_PAGE; calls++) {
      const size = query.account ? Math.ceil(WORDS_IN_A_CALL / contract.policy.roles.length) : query.limit + 1;
      const range = Array.from({ length: Math.min(size, next) }, (_, index) => next - index);
      caseIds.push(...(query.account ? await keepCasesOf(contract, query.account, range) : range));
      next -= range.length;
    }
    return { count, caseIds: caseIds.slice(0, query.limit), next: caseIds[query.limit] ?? (next || undefined) };
  } catch (error) {
    throw toChainError(error);
  }
}

/** `range` counts down by ones. */
async function keepCasesOf({ client, address }: PolicyContract, account: Address, range: number[]): Promise<number[]> {
  const first = Math.min(...range);
  const [held, nominated] = await readContract(client, {
    abi,
    address,
    functionName: 'rolesOf',
    args: [account, BigInt(first), BigInt(range.length)],
  });
  return range.filter((caseId) => held[caseId - first] || nominated[caseId - first]);
}
