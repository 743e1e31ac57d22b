import type { ContractFunctionReturnType } from 'viem';
import { readContract } from 'viem/actions';
import { findStatement, type Party, type Policy, type RoleId } from '../language/policy.ts';
import type { Actor, Binding, CaseState } from '../lifecycle/case-state.ts';
import { abi, STATES } from '../solidity/abi.ts';
import { ChainError, toChainError } from './chain-error.ts';
import { findRefusal } from './find-refusal.ts';
import type { PolicyContract } from './policy-contract.ts';
import { readBlockNumber } from './read-block-number.ts';

/** A case as it stands on a chain. Actors are checksummed addresses. */
export interface ChainCase {
  readonly caseId: number;
  readonly state: CaseState;
  /** The id that a vote must name, for each pending request. */
  readonly requests: readonly { readonly role: RoleId; readonly actor: Actor; readonly id: bigint }[];
}

type Page = ContractFunctionReturnType<typeof abi, 'view', 'bindingsOf'>;
type Row = Page[0][number];

// The contract sets aside memory for a whole page, so the first try asks for little more than most cases need.
const SPARE_PLACES = 16;
const PLACES_IN_A_PAGE = 1000;
const MOST_PAGES = 100;

/** Reads a case's whole present state by `eth_call` alone. */
export async function readCase(contract: PolicyContract, caseId: number): Promise<ChainCase> {
  const rows = await readRows(contract, caseId).catch((error: unknown) => {
    if (findRefusal(error) !== 'unknown-case') throw toChainError(error);
    throw new ChainError('no-case', `This contract has no case ${caseId}.`, error);
  });
  return {
    caseId,
    state: { bindings: rows.map((row) => toBinding(contract.policy, row)) },
    requests: rows
      .filter((row) => row.request !== 0n)
      .map(({ role, actor, request }) => ({ role, actor, id: request })),
  };
}

async function readRows({ client, address, policy }: PolicyContract, caseId: number): Promise<readonly Row[]> {
  const readPage = (cursor: bigint, places: number, blockNumber?: bigint): Promise<Page> =>
    readContract(client, {
      abi,
      address,
      functionName: 'bindingsOf',
      args: [BigInt(caseId), cursor, BigInt(places)],
      blockNumber,
    });
  const [first, more] = await readPage(0n, policy.roles.length + SPARE_PLACES);
  if (more === 0n) return first;

  // Several pages must all be of one block, or together they could show a state that never was.
  const block = await readBlockNumber(client);
  const rows: Row[] = [];
  for (let pages = 0, cursor = 0n; pages < MOST_PAGES; pages++) {
    const [page, next] = await readPage(cursor, PLACES_IN_A_PAGE, block);
    rows.push(...page);
    if (next === 0n) return rows;
    cursor = next;
  }
  throw new ChainError('other', `Case ${caseId} has had too many actors to be read whole.`);
}

function toBinding(policy: Policy, { role, actor, requester, ...row }: Row): Binding {
  const state = STATES[row.state];
  if (state === 'bound' && policy.roles[role - 1]) return { role, actor, state };
  const statement = findStatement(policy, state === 'nominated' ? 'nominate' : 'release', requester, role);
  if (!statement || (state !== 'nominated' && state !== 'releasing')) {
    throw new ChainError('other', 'The contract reports a state that this policy cannot be in.');
  }
  const request = { statement: statement.index, accepted: listBits(row.accepted), rejected: listBits(row.rejected) };
  return { role, actor, state, request };
}

function listBits(bitmap: bigint): Party[] {
  return [...bitmap.toString(2)].reverse().flatMap((bit, party) => (bit === '1' ? [party] : []));
}
