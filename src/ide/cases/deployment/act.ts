import { ChainError, toChainError } from '../../../chain/chain-error.ts';
import { exportNewCaseForSafe } from '../../../chain/export-for-safe.ts';
import { identifyContract } from '../../../chain/identify-contract.ts';
import { findRequestId, quoteNewCase, quoteOperation } from '../../../chain/quote-operation.ts';
import type { ChainCase } from '../../../chain/read-case.ts';
import type { Quote } from '../../../chain/transaction.ts';
import { findPendingStatement } from '../../../lifecycle/apply-operation.ts';
import { describeOperation } from '../../../lifecycle/describe-operation.ts';
import { type Operation, verbOf } from '../../../lifecycle/operation.ts';
import { NEW_PACKET } from '../../../workspace/view.ts';
import { setView } from '../../projects/view-store.ts';
import { getNames } from '../../wallet/address-names.ts';
import { download } from '../../widgets/download.ts';
import { addOutcome, clearOutcome } from '../activity/activity-store.ts';
import type { Purpose } from '../activity/pending-transaction.ts';
import { transact } from '../activity/transact.ts';
import { keepTyped } from '../case/request-store.ts';
import { addDraft } from '../packet/draft-store.ts';
import { type Deployment, targetOf } from './use-deployment.ts';

export function createCase(deployment: Deployment): void {
  const { contract, session } = deployment;
  const label = `${getNames(session.chainId).nameActor(session.account)} creates a case`;
  if (session.isSafe) void saveForSafe(label, 'new case', () => exportNewCaseForSafe(contract, session.account));
  else act(deployment, label, { kind: 'create' }, () => quoteNewCase(contract, session.account));
}

/** An operation of whoever is acting. */
export type Wish = Omit<Operation, 'by'>;

/** Whether operations are only gathered, to be signed or exported for a Safe. */
export function isDrafting({ packet, session }: Deployment): boolean {
  return packet !== undefined || session.isSafe === true;
}

/** Adds an operation to the steps that are to be signed or exported, and shows them. */
export function draftStep(
  { contract, session, record, packet = NEW_PACKET }: Deployment,
  chainCase: ChainCase,
  wish: Wish,
): void {
  const target = { ...targetOf(record, chainCase.caseId), packet };
  const isAnswer = !verbOf(wish.op);
  const seen = isAnswer && {
    request: findRequestId(chainCase, wish),
    verb: findPendingStatement(contract.policy, chainCase.state, wish)?.verb,
  };
  addDraft(target, { ...wish, by: session.account, ...seen });
  if (!isAnswer) keepTyped(target, wish.role);
  clearOutcome();
  setView({ target });
}

/** Downloads a Safe's steps, and says what to do with them or why there are none. True if it did. */
export async function saveForSafe(label: string, name: string, write: () => Promise<string>): Promise<boolean> {
  clearOutcome();
  try {
    download(`Safe ${name}`, 'json', await write(), 'application/json');
    const text = 'Nothing is done yet. In the Safe’s app, open Transaction Builder and drop the file on it.';
    addOutcome({ label, tone: 'info', title: `Exported: ${label}`, text });
    return true;
  } catch (error) {
    addOutcome({ label, tone: 'danger', title: `Not exported: ${label}`, text: toChainError(error).message });
    return false;
  }
}

/** A vote or a withdrawal names the request that is on screen, so it cannot count for one that was not seen. */
export function operate(deployment: Deployment, chainCase: ChainCase, wish: Wish): void {
  if (isDrafting(deployment)) {
    draftStep(deployment, chainCase, wish);
    return;
  }
  const { contract, session, record } = deployment;
  const { policy, address } = contract;
  const { caseId, state } = chainCase;
  const operation = { ...wish, by: session.account };
  const request = findRequestId(chainCase, wish);
  const verb = findPendingStatement(policy, state, wish)?.verb;
  const { nameActor } = getNames(session.chainId);
  act(
    deployment,
    `${describeOperation(policy, operation, nameActor, verb)} in case ${caseId}`,
    { kind: 'operate', policy: record.policy, address, caseId, operation, request: request?.toString(), verb },
    () => quoteOperation(contract, caseId, operation, { request, nameActor }),
  );
}

export function act(deployment: Deployment, label: string, purpose: Purpose, simulate: () => Promise<Quote>): void {
  const { session, contract, codeHash, canAct } = deployment;
  if (!canAct) return;
  void transact(session, label, purpose, async () => {
    // A call to an address that has lost its contract would pass the simulation.
    const now = await identifyContract(contract.client, contract.address);
    if (now.kind !== 'none' && now.codeHash === codeHash) return simulate();
    throw new ChainError('no-contract', 'The contract that was checked is no longer at its address.');
  });
}
