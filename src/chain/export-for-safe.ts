import { type Address, encodeFunctionData, getAddress, type Hex, keccak256, stringToBytes } from 'viem';
import { getChainId } from 'viem/actions';
import { describeOperation, type NameActor } from '../lifecycle/describe-operation.ts';
import { isRequest, type Operation } from '../lifecycle/operation.ts';
import { abi } from '../solidity/abi.ts';
import { encodeRequestId } from '../solidity/packet.ts';
import { ChainError, toChainError } from './chain-error.ts';
import { planSteps } from './plan-steps.ts';
import type { PolicyContract } from './policy-contract.ts';
import { encodeOperation, findRequestId } from './quote-operation.ts';
import { readCase } from './read-case.ts';

/**
 * A Safe's operations, as the JSON that Safe's Transaction Builder imports and runs as one transaction. Nothing is
 * sent. A refusal is a `ChainError` of kind `refused`.
 */
export async function exportForSafe(
  contract: PolicyContract,
  caseId: number,
  safe: Address,
  operations: readonly Omit<Operation, 'by'>[],
  { nameActor }: { readonly nameActor?: NameActor } = {},
): Promise<string> {
  const { policy } = contract;
  const chainCase = await readCase(contract, caseId);
  const { steps } = planSteps(
    policy,
    chainCase,
    operations.map((each) => ({ ...each, by: safe })),
    nameActor,
  );
  const calls = steps.map((step, index) => {
    const isMadeHere = steps
      .slice(0, index)
      .some((each) => isRequest(each) && each.role === step.role && each.actor === step.actor);
    if (!chainCase.turns && isMadeHere && !isRequest(step)) {
      const reason = 'On interface 1 a request has no id until it is mined, so export the vote after that.';
      throw new ChainError('refused', `Step ${index + 1} votes on a request of the same batch. ${reason}`);
    }
    const request = chainCase.turns ? encodeRequestId(step) : findRequestId(chainCase, step);
    return encodeOperation(caseId, step, request);
  });
  const description = steps.map((step) => `${describeOperation(policy, step, nameActor, step.verb)}.`).join(' ');
  return writeBatch(contract, safe, { name: `Rolebind case ${caseId}`, description }, calls);
}

/** The same for starting a case, in which the Safe then holds the case-creator roles. */
export function exportNewCaseForSafe(contract: PolicyContract, safe: Address): Promise<string> {
  const words = { name: 'Rolebind: a new case', description: 'The Safe creates a case.' };
  return writeBatch(contract, safe, words, [encodeFunctionData({ abi, functionName: 'createCase' })]);
}

async function writeBatch(
  { client, address }: PolicyContract,
  safe: Address,
  words: { readonly name: string; readonly description: string },
  calls: readonly Hex[],
): Promise<string> {
  const transactions = calls.map((data) => ({ to: getAddress(address), value: '0', data }));
  const chainId = await getChainId(client).catch((error: unknown) => Promise.reject(toChainError(error)));
  const meta = {
    ...words,
    createdFromSafeAddress: getAddress(safe),
    createdFromOwnerAddress: '',
  };
  const batch = { version: '1.0', chainId: String(chainId), createdAt: Date.now(), meta, transactions };
  return `${JSON.stringify({ ...batch, meta: { ...meta, checksum: checksumBatch(batch) } }, undefined, 2)}\n`;
}

/** The Transaction Builder warns of a file whose checksum is not this. A batch may be renamed, so its name is left out. */
export function checksumBatch(batch: { readonly meta: object }): string {
  return keccak256(stringToBytes(spell({ ...batch, meta: { ...batch.meta, name: null } })));
}

/** An object is its sorted keys, and then its values in that order, each with a comma after it. */
function spell(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(spell).join()}]`;
  if (!(value instanceof Object)) return JSON.stringify(value);
  const entries = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
  return `{${JSON.stringify(entries.map(([key]) => key))}${entries.map(([, each]) => `${spell(each)},`).join('')}}`;
}
