import { concat, getAddress, type Hex, hexToNumber, size, slice, toHex } from 'viem';
import { getChainId, readContract, signTypedData } from 'viem/actions';
import type { NameActor } from '../../lifecycle/describe-operation.ts';
import type { Operation } from '../../lifecycle/operation.ts';
import { abiV2 } from '../../solidity/abi-v2.ts';
import { DEFAULT_VALIDITY, MOST_SIGNATURES, type Packet, toTypedData } from '../../solidity/packet.ts';
import { ChainError, toChainError } from '../chain-error.ts';
import { planSteps } from '../plan-steps.ts';
import { type PolicyContract, readInterfaceVersion } from '../policy-contract.ts';
import { readCase } from '../read-case.ts';
import { type Head, readAtHead } from '../read-head.ts';
import { inspectPacket, listOperationsOf, readStatuses } from './inspect-packet.ts';

export interface SignOptions {
  /** For how many seconds of the chain's time the signature works. By default, seven days. */
  readonly validity?: number;
  /** Names the people in a refusal. */
  readonly nameActor?: NameActor;
}

export const NO_PACKETS =
  'This contract has interface 1, which takes no signed steps. A policy with a deadline, for one, gets interface 2.';

/**
 * Signs one account's operations with one signature, and sends nothing. Given a case's id, it makes a packet. Given a
 * packet, it adds to that, less the signatures that have been used. A refusal is a `ChainError` of kind `refused`.
 */
export async function signSteps(
  contract: PolicyContract,
  onto: number | Packet,
  operations: readonly Operation[],
  { validity = DEFAULT_VALIDITY, nameActor }: SignOptions = {},
): Promise<Packet> {
  const { client, address, policy } = contract;
  const [signer, other] = new Set(operations.map(({ by }) => getAddress(by)));
  if (!signer || other) throw new RangeError('A signature covers one or more steps of one account.');
  if (!Number.isSafeInteger(validity) || validity <= 0) throw new RangeError('A validity is a number of seconds.');

  const { before, steps, terms } = await readAtHead(client, async (head) => {
    const packet = await openPacket(contract, onto, head, nameActor);
    const earlier = listOperationsOf(packet);
    const plan = planSteps(
      policy,
      await readCase(contract, packet.caseId, head),
      [...earlier, ...operations],
      nameActor,
    );
    const call = { abi: abiV2, address, blockNumber: BigInt(head.number) };
    const epoch = Number(await readContract(client, { ...call, functionName: 'epochOf', args: [signer] }));
    const own = plan.steps.slice(earlier.length).map(({ by, ...step }) => step);
    return { before: packet, steps: own, terms: { signer, expiry: head.time + validity, epoch } };
  });
  const given = await signTypedData(client, { account: signer, ...toTypedData(policy, before, terms, steps) }).catch(
    (error: unknown) => Promise.reject(toChainError(error)),
  );

  const signature = before.signatures.length;
  for (const data of listForms(given)) {
    const packet = {
      ...before,
      steps: [...before.steps, ...steps.map((step) => ({ ...step, signature }))],
      signatures: [...before.signatures, { ...terms, data }],
    };
    if ((await readAtHead(client, (head) => readStatuses(contract, packet, head))).at(-1) !== 'invalid') return packet;
  }
  throw new ChainError('other', `The contract does not take what the wallet gave as a signature of ${signer}.`);
}

/** What new steps will follow. */
async function openPacket(
  contract: PolicyContract,
  onto: number | Packet,
  head: Head,
  nameActor: NameActor | undefined,
): Promise<Packet> {
  if ((await readInterfaceVersion(contract, head)) === 1) throw new ChainError('refused', NO_PACKETS);
  const empty = { steps: [], signatures: [] };
  if (typeof onto === 'number') {
    return {
      chainId: await getChainId(contract.client),
      contract: getAddress(contract.address),
      caseId: onto,
      ...empty,
    };
  }
  const { status, problem, rest } = await inspectPacket(contract, onto, { head, nameActor });
  if (status !== 'ready' && status !== 'used') throw new ChainError('refused', `${problem} So nothing was added.`);
  if (rest && rest.signatures.length >= MOST_SIGNATURES) {
    throw new ChainError('refused', `A packet holds at most ${MOST_SIGNATURES} signatures. Send this one first.`);
  }
  return rest ?? { ...onto, ...empty };
}

/** Some hardware wallets end a signature in 0 or 1, where the contract wants 27 or 28. A Safe means what it says. */
function listForms(data: Hex): Hex[] {
  const v = size(data) === 65 ? hexToNumber(slice(data, 64)) : 27;
  return v < 2 ? [data, concat([slice(data, 0, 64), toHex(v + 27)])] : [data];
}
