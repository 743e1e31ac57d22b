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

/** A packet in which each account signs once for all its steps or, `inRuns`, once for each run of them. */
export async function signPacket(
  { policy, address }: Pick<Deployed, 'policy' | 'address'>,
  caseId: bigint,
  steps: readonly NamedStep[],
  { expiry = FAR_EXPIRY, epoch = 0, chainId = CHAIN_ID, inRuns = false } = {},
): Promise<Packet> {
  const target = { chainId, contract: address, caseId: Number(caseId) };
  const signers: string[] = [];
  const signed = steps.map((step) => {
    if (inRuns ? signers.at(-1) !== step.by : !signers.includes(step.by)) signers.push(step.by);
    return { ...toSignedStep(step), signature: signers.lastIndexOf(step.by) };
  });
  const sign = async (name: string, index: number): Promise<SignatureTerms & { data: Hex }> => {
    const terms = { signer: addressOf(name), expiry, epoch };
    const own = signed.filter(({ signature }) => signature === index);
    return { ...terms, data: await accountOf(name).signTypedData(toTypedData(policy, target, terms, own)) };
  };
  return { ...target, steps: signed, signatures: await Promise.all(signers.map(sign)) };
}

function toSignedStep({ op, as, role, actor, verb, requester, turn }: NamedStep): SignedStep {
  return { op, as, role, actor: addressOf(actor), verb, requester, turn };
}
