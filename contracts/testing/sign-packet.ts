import type { Hex } from 'viem';
import type { Operation } from '../../src/lifecycle/operation.ts';
import {
  type Packet,
  type RequestName,
  type SignatureTerms,
  type SignedStep,
  toTypedData,
} from '../../src/solidity/packet.ts';
import type { Deployed } from './deploy-text.ts';
import { accountOf, addressOf, CHAIN_ID } from './test-chain.ts';

/** An operation whose actors are names, and the request that it is about. */
export type NamedStep = Operation & RequestName;

/** Later than any test's clock, and with no zero byte among its five, so that it costs no less than a real one. */
const FAR_EXPIRY = 0x7f_7f7f_7f7f;

/** A packet in which each account signs once, for all its steps. */
export async function signPacket(
  { policy, address }: Pick<Deployed, 'policy' | 'address'>,
  caseId: bigint,
  steps: readonly NamedStep[],
  { expiry = FAR_EXPIRY, epoch = 0, chainId = CHAIN_ID } = {},
): Promise<Packet> {
  const target = { chainId, contract: address, caseId: Number(caseId) };
  const signers = [...new Set(steps.map(({ by }) => by))];
  const sign = async (name: string): Promise<SignatureTerms & { data: Hex }> => {
    const terms = { signer: addressOf(name), expiry, epoch };
    const own = steps.filter(({ by }) => by === name).map(toSignedStep);
    return { ...terms, data: await accountOf(name).signTypedData(toTypedData(policy, target, terms, own)) };
  };
  return {
    ...target,
    steps: steps.map((step) => ({ ...toSignedStep(step), signature: signers.indexOf(step.by) })),
    signatures: await Promise.all(signers.map(sign)),
  };
}

function toSignedStep({ op, as, role, actor, verb, requester, turn }: NamedStep): SignedStep {
  return { op, as, role, actor: addressOf(actor), verb, requester, turn };
}
