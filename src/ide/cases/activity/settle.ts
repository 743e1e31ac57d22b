import { getAddress } from 'viem';
import { ChainError, toChainError } from '../../../chain/chain-error.ts';
import type { Mined } from '../../../chain/follow-transaction.ts';
import { quoteOperation } from '../../../chain/quote-operation.ts';
import { readPolicy } from '../../../language/read-policy.ts';
import { describeResult } from '../../../lifecycle/describe-result.ts';
import { isSameDeployment } from '../../../workspace/project.ts';
import { setView, useView } from '../../projects/view-store.ts';
import { getNames } from '../../wallet/address-names.ts';
import type { Session } from '../../wallet/session.ts';
import { saveDeployment } from '../deployment/save-deployment.ts';
import type { Outcome } from './activity-store.ts';
import type { PendingTransaction } from './pending-transaction.ts';

/** Does what follows from a mined transaction, and says how it ended. */
export async function settle(session: Session, pending: PendingTransaction, mined: Mined): Promise<Outcome> {
  const { receipt, failure } = mined;
  const { chainId, label } = pending;
  const transaction = { chainId, hash: receipt.transactionHash };
  const gas = `${receipt.gasUsed.toLocaleString('en')} gas`;
  const fail = (text: string): Outcome => ({ tone: 'danger', title: `Not done: ${label}`, text, transaction });
  if (failure === 'no-contract')
    return fail('The transaction was mined but did nothing: the contract is not at that address.');
  if (failure) {
    return fail(`${await explainRevert(session, pending)} It changed nothing, but its ${gas} was paid.`);
  }
  try {
    const title = pending.deed.kind === 'deploy' ? 'The policy is deployed' : label;
    return { tone: 'success', title, text: `${await finish(pending, mined)} It used ${gas}.`, transaction };
  } catch (error) {
    if (error instanceof ChainError) return fail(error.message);
    throw error;
  }
}

async function finish({ chainId, deed, sent }: PendingTransaction, { receipt, events }: Mined): Promise<string> {
  if (deed.kind === 'deploy') {
    const address = getAddress(receipt.contractAddress ?? '');
    await saveDeployment({ chainId, address, ...deed.build, block: Number(receipt.blockNumber) }, deed.projectId);
    return `The contract is at ${address}.`;
  }
  if (deed.kind === 'create') {
    const caseId = events[0]?.caseId;
    const { target } = useView.getState();
    const isOnItsList = target && !target.caseId && isSameDeployment(target, { chainId, address: sent.to ?? '' });
    if (isOnItsList) setView({ target: { ...target, caseId } });
    return `It is case ${caseId}.`;
  }
  const result = events[0]?.result;
  const { policy } = readPolicy(deed.policy);
  return policy && result ? describeResult(policy, deed.operation, result, getNames(chainId).nameActor) : 'It is done.';
}

/** A receipt has no reason. It passed its simulation, so simulating it again shows what has changed since. */
async function explainRevert({ client }: Session, { chainId, deed, sent }: PendingTransaction): Promise<string> {
  const unexplained = 'It was mined, and failed, perhaps for want of gas. Try again.';
  const policy = deed.kind === 'operate' && readPolicy(deed.policy).policy;
  if (!policy || !sent.to) return unexplained;
  const request = deed.request === undefined ? undefined : BigInt(deed.request);
  const options = { request, nameActor: getNames(chainId).nameActor };
  try {
    await quoteOperation({ client, address: sent.to, policy }, deed.caseId, deed.operation, options);
    return unexplained;
  } catch (thrown) {
    const { kind, message } = toChainError(thrown);
    return kind === 'refused' ? `Another transaction changed the case first. ${message}` : unexplained;
  }
}
