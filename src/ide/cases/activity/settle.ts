import { type Address, getAddress } from 'viem';
import { toChainError } from '../../../chain/chain-error.ts';
import type { Fate, Mined } from '../../../chain/follow-transaction.ts';
import { quoteOperation } from '../../../chain/quote-operation.ts';
import { SELF } from '../../../language/policy.ts';
import { readPolicy } from '../../../language/read-policy.ts';
import { describeResult } from '../../../lifecycle/describe-result.ts';
import { NAMES_NOMINEE, verbOf } from '../../../lifecycle/operation.ts';
import { isSameDeployment } from '../../../workspace/project.ts';
import { setView, useView } from '../../projects/view-store.ts';
import { getNames } from '../../wallet/address-names.ts';
import type { Session } from '../../wallet/session.ts';
import type { Tone } from '../../widgets/tone.ts';
import { keepTyped, openRequest } from '../case/request-store.ts';
import { saveDeployment } from '../deployment/save-deployment.ts';
import type { Outcome } from './activity-store.ts';
import type { PendingTransaction, Purpose } from './pending-transaction.ts';

const DEPLOYED = 'The policy is deployed';

/** Does what follows from a mined transaction, and says how it ended. */
export async function settle(
  session: Session,
  pending: PendingTransaction,
  fate: Extract<Fate, { status: 'mined' | 'deployed' }>,
): Promise<Outcome> {
  const { chainId, label, deed: purpose } = pending;
  const success = { label, tone: 'success', title: purpose.kind === 'deploy' ? DEPLOYED : label } as const;
  if (fate.status === 'deployed') {
    const text = purpose.kind === 'deploy' ? await record(chainId, purpose, fate.address) : 'It is done.';
    return { ...success, text };
  }
  const { receipt, failure } = fate;
  const mined = { isMined: true, transaction: { chainId, hash: receipt.transactionHash } };
  const gas = `${receipt.gasUsed.toLocaleString('en')} gas`;
  if (!failure) return { ...success, ...mined, text: `${await finish(pending, fate)} It used ${gas}.` };
  const reason = failure === 'reverted' ? await explainRevert(session, pending) : 'The contract is not at its address.';
  const text = `${reason} It changed nothing, but its ${gas} was paid.`;
  return { ...describeFailure(pending, 'danger', 'Not done', text), ...mined };
}

/** An outcome that is no success. That of a request leads back to its dialog, with the address that was typed. */
export function describeFailure(
  { chainId, label, deed: purpose }: Omit<PendingTransaction, 'sent'>,
  tone: Tone,
  heading: string,
  text: string,
): Outcome {
  const outcome = { label, tone, title: `${heading}: ${label}`, text };
  if (purpose.kind !== 'operate' || !purpose.address) return outcome;
  const { op, as, role, actor } = purpose.operation;
  const target = { chainId, address: purpose.address, caseId: purpose.caseId };
  const verb = verbOf(op);
  if (!verb) return outcome;
  const isTyped = NAMES_NOMINEE[verb] && as !== SELF;
  const retry = (): void => {
    if (isTyped) keepTyped(target, role, actor);
    openRequest(target, { kind: verb, as, role, actor: isTyped ? undefined : actor });
    setView({ target });
  };
  return { ...outcome, retry };
}

async function finish(
  { chainId, deed: purpose, sent }: PendingTransaction,
  { receipt, events }: Mined,
): Promise<string> {
  const event = events.at(-1);
  const contract = { chainId, address: sent.to ?? '0x' };
  switch (purpose.kind) {
    case 'deploy':
      return record(chainId, purpose, getAddress(receipt.contractAddress ?? ''), Number(receipt.blockNumber));
    case 'create': {
      const { target } = useView.getState();
      const isOnItsList = target && !target.caseId && isSameDeployment(target, contract);
      if (isOnItsList) setView({ target: { ...target, caseId: event?.caseId } });
      return `It is case ${event?.caseId}.`;
    }
    case 'operate': {
      const { caseId, operation, verb } = purpose;
      if (verbOf(operation.op)) keepTyped({ ...contract, caseId }, operation.role);
      const { policy } = readPolicy(purpose.policy);
      if (!policy || !event) return 'It is done.';
      return describeResult(policy, operation, event.result, getNames(chainId).nameActor, verb);
    }
    case 'submit':
      return 'Its steps are done.';
    case 'void':
      return 'Nothing that you signed before can be sent any more.';
  }
}

async function record(
  chainId: number,
  { build, projectId }: Extract<Purpose, { kind: 'deploy' }>,
  address: Address,
  block?: number,
): Promise<string> {
  await saveDeployment({ chainId, address, ...build, block }, projectId);
  return `The contract is at ${address}.`;
}

/** A receipt has no reason. It passed its simulation, so simulating it again shows what has changed since. */
async function explainRevert(
  { client }: Session,
  { chainId, deed: purpose, sent }: PendingTransaction,
): Promise<string> {
  if (purpose.kind === 'submit') return 'The contract refused it. The packet’s page says how each step stands now.';
  const unexplained = 'It was mined, and failed, perhaps for want of gas. Try again.';
  const policy = purpose.kind === 'operate' && readPolicy(purpose.policy).policy;
  if (!policy || !sent.to) return unexplained;
  const request = purpose.request === undefined ? undefined : BigInt(purpose.request);
  const options = { request, nameActor: getNames(chainId).nameActor };
  try {
    await quoteOperation({ client, address: sent.to, policy }, purpose.caseId, purpose.operation, options);
    return unexplained;
  } catch (thrown) {
    const { kind, message } = toChainError(thrown);
    return kind === 'refused' ? `Another transaction changed the case first. ${message}` : unexplained;
  }
}
