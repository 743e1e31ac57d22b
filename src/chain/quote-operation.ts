import { encodeFunctionData, getAddress, type Hex } from 'viem';
import { readContract } from 'viem/actions';
import { listParties } from '../language/expression.ts';
import type { Policy } from '../language/policy.ts';
import { applyOperation } from '../lifecycle/apply-operation.ts';
import type { NameActor } from '../lifecycle/describe-operation.ts';
import { describeRefusal } from '../lifecycle/describe-refusal.ts';
import type { Operation } from '../lifecycle/operation.ts';
import { abi, type ContractRefusal } from '../solidity/abi.ts';
import { ChainError, isRevert, toChainError } from './chain-error.ts';
import { findRefusal } from './find-refusal.ts';
import type { PolicyContract } from './policy-contract.ts';
import { readCase } from './read-case.ts';
import { type Quote, quoteTransaction } from './transaction.ts';

export interface OperationOptions {
  /** For a vote, the id of the request that the voter saw. By default, whichever is pending now. */
  readonly request?: bigint;
  /** Names the people in a refusal. */
  readonly nameActor?: NameActor;
}

const GAS_FOR_A_TESTED_ROLE = 4000n;

/** Simulates an operation whose `by` and `actor` are addresses. A refusal is a `ChainError` of kind `refused`. */
export async function quoteOperation(
  contract: PolicyContract,
  caseId: number,
  given: Operation,
  options: OperationOptions = {},
): Promise<Quote> {
  const operation = { ...given, by: getAddress(given.by), actor: getAddress(given.actor) };
  try {
    const data = await encodeOperation(contract, caseId, operation, options.request);
    const quote = await quoteTransaction(contract.client, { from: operation.by, to: contract.address, data });
    return { ...quote, gasLimit: quote.gasLimit + countSettlingGas(contract.policy, operation) };
  } catch (error) {
    const refusal = findRefusal(error);
    if (!refusal && !isRevert(error)) throw toChainError(error);
    throw new ChainError('refused', await explain(contract, caseId, operation, refusal, options.nameActor), error);
  }
}

/** Another's vote may make this acceptance the one that passes the request, and so checks its constraint again. */
function countSettlingGas({ statements }: Policy, { op, role }: Operation): bigint {
  if (op !== 'accept') return 0n;
  const tested = statements
    .filter((each) => each.role === role)
    .flatMap(({ constraint }) => listParties(constraint?.expression));
  return GAS_FOR_A_TESTED_ROLE * BigInt(new Set(tested).size);
}

async function encodeOperation(
  { client, address }: PolicyContract,
  caseId: number,
  { op, as, role, actor: anyActor }: Operation,
  request: bigint | undefined,
): Promise<Hex> {
  const id = BigInt(caseId);
  const actor = getAddress(anyActor);
  if (op === 'nominate' || op === 'release') {
    return encodeFunctionData({ abi, functionName: op, args: [id, as, role, actor] });
  }
  if (op !== 'accept' && op !== 'reject') throw new Error(`This contract cannot ${op}.`);
  request ??= await readContract(client, { abi, address, functionName: 'requestOf', args: [id, role, actor] });
  return encodeFunctionData({ abi, functionName: 'vote', args: [id, as, role, actor, request, op === 'accept'] });
}

async function explain(
  contract: PolicyContract,
  caseId: number,
  operation: Operation,
  refusal: ContractRefusal | undefined,
  name: NameActor | undefined,
): Promise<string> {
  if (refusal === 'unknown-case') return `This contract has no case ${caseId}.`;
  if (refusal === 'zero-address') return 'The zero address belongs to nobody, and cannot hold a role.';
  if (refusal === 'stale-request') {
    return 'That request has been settled, and a new one made since. Look at the new one before you vote.';
  }
  const { policy } = contract;
  const { state } = await readCase(contract, caseId);
  // Some nodes give no revert data, and then the lifecycle supplies the reason.
  const outcome = applyOperation(policy, state, operation);
  const reason = refusal ?? (outcome.allowed ? undefined : outcome.refusal);
  return reason
    ? describeRefusal(policy, state, operation, reason, name)
    : 'The contract refused, and the node gave no reason. The case may have just changed: look at it and try again.';
}
