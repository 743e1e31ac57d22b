import { encodeFunctionData, getAddress, type Hex } from 'viem';
import { listParties } from '../language/expression.ts';
import { listClauses, type Policy } from '../language/policy.ts';
import { applyOperation, findPendingStatement } from '../lifecycle/apply-operation.ts';
import type { CaseState } from '../lifecycle/case-state.ts';
import type { NameActor } from '../lifecycle/describe-operation.ts';
import { describeRefusal } from '../lifecycle/describe-refusal.ts';
import { isRequest, type Operation, verbOf } from '../lifecycle/operation.ts';
import type { ContractRefusal } from '../solidity/abi.ts';
import { abiV2 } from '../solidity/abi-v2.ts';
import { ChainError, findRefusal, isRevert, toChainError } from './chain-error.ts';
import type { PolicyContract } from './policy-contract.ts';
import { type ChainCase, readCase } from './read-case.ts';
import { type Quote, quoteTransaction, simulate } from './transaction.ts';

export interface OperationOptions {
  /** For a vote or a withdrawal, the id of the request that its maker saw. By default, whichever is pending now. */
  readonly request?: bigint;
  /** Names the people in a refusal. */
  readonly nameActor?: NameActor;
}

const GAS_FOR_A_TESTED_ROLE = 4000n;
const CREATE_CASE = encodeFunctionData({ abi: abiV2, functionName: 'createCase' });

export const ZERO_ADDRESS_REFUSED = 'The zero address belongs to nobody, and cannot hold a role.';

export function quoteNewCase({ client, address }: PolicyContract, from: Hex): Promise<Quote> {
  return quoteTransaction(client, { from, to: address, data: CREATE_CASE });
}

/** Simulates an operation whose `by` and `actor` are addresses. A refusal is a `ChainError` of kind `refused`. */
export async function quoteOperation(
  contract: PolicyContract,
  caseId: number,
  given: Operation,
  { request, nameActor }: OperationOptions = {},
): Promise<Quote> {
  const operation = { ...given, by: getAddress(given.by), actor: getAddress(given.actor) };
  try {
    if (!isRequest(operation)) request ??= findRequestId(await readCase(contract, caseId), operation);
    const data = encodeOperation(caseId, operation, request);
    const quote = await quoteTransaction(contract.client, { from: operation.by, to: contract.address, data });
    return await addSpareGas(contract, quote, [operation]);
  } catch (error) {
    const found = findRefusal(error);
    if (!found && !isRevert(error)) throw toChainError(error);
    if (found?.refusal === 'unknown-case')
      throw new ChainError('refused', `This contract has no case ${caseId}.`, error);
    const { state } = await readCase(contract, caseId);
    const refusal = found?.refusal as ContractRefusal | undefined;
    throw new ChainError('refused', explain(contract.policy, state, operation, refusal, nameActor), error);
  }
}

export function findRequestId(
  { requests }: ChainCase,
  { role, actor }: Pick<Operation, 'role' | 'actor'>,
): bigint | undefined {
  return requests.find((each) => each.role === role && each.actor === actor)?.id;
}

/** The call data of an operation, on either interface. No request has the id 0. */
export function encodeOperation(caseId: number, { op, as, role, actor }: Operation, request = 0n): Hex {
  const args = [BigInt(caseId), as, role, getAddress(actor)] as const;
  switch (op) {
    case 'nominate':
    case 'release':
    case 'replace':
      return encodeFunctionData({ abi: abiV2, functionName: op, args });
    case 'accept':
    case 'reject':
      return encodeFunctionData({ abi: abiV2, functionName: 'vote', args: [...args, request, op === 'accept'] });
    case 'withdraw':
      return encodeFunctionData({ abi: abiV2, functionName: op, args: [...args, request] });
  }
}

/**
 * Another's vote may be mined first, and leave this one two more words to store, or a constraint to check again. A
 * word's price is the chain's own (EIP-8037 raises it fivefold), so it is measured: a new case fills at least one.
 */
export async function addSpareGas(
  { client, address, policy }: PolicyContract,
  quote: Quote,
  operations: readonly Pick<Operation, 'op' | 'role'>[],
): Promise<Quote> {
  const votes = operations.filter(({ op }) => !verbOf(op));
  if (votes.length === 0) return quote;
  const word = await simulate(client, { from: quote.request.from, to: address, data: CREATE_CASE });
  const tested = policy.statements
    .filter(({ role }) => votes.some((vote) => vote.role === role))
    .flatMap(listClauses)
    .flatMap(({ expression }) => listParties(expression));
  const spare = 2n * word + GAS_FOR_A_TESTED_ROLE * BigInt(new Set(tested).size);
  return { ...quote, gasLimit: quote.gasLimit + spare };
}

function explain(
  policy: Policy,
  state: CaseState,
  operation: Operation,
  refusal: ContractRefusal | undefined,
  name: NameActor | undefined,
): string {
  if (refusal === 'zero-address') return ZERO_ADDRESS_REFUSED;
  const isStale = refusal === 'stale-request';
  if (isStale && findPendingStatement(policy, state, operation)) {
    return 'That request has been settled, and a new one made since. Look at the new one first.';
  }
  // Some nodes give no revert data, and then the lifecycle supplies the reason.
  const outcome = applyOperation(policy, state, operation);
  const reason = (isStale ? undefined : refusal) ?? (outcome.allowed ? undefined : outcome.refusal);
  return reason && reason !== 'unknown-case'
    ? describeRefusal(policy, state, operation, reason, name)
    : 'The contract refused, and the node gave no reason. The case may have just changed: look at it and try again.';
}
