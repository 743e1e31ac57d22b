import { ChainError } from '../../../chain/chain-error.ts';
import { identifyContract } from '../../../chain/identify-contract.ts';
import { quoteNewCase, quoteOperation } from '../../../chain/quote-operation.ts';
import type { ChainCase } from '../../../chain/read-case.ts';
import type { Quote } from '../../../chain/transaction.ts';
import { findPendingStatement } from '../../../lifecycle/apply-operation.ts';
import { describeOperation } from '../../../lifecycle/describe-operation.ts';
import type { Operation } from '../../../lifecycle/operation.ts';
import { getNames } from '../../wallet/address-names.ts';
import type { Purpose } from '../activity/pending-transaction.ts';
import { transact } from '../activity/transact.ts';
import type { Deployment } from './use-deployment.ts';

export function createCase(deployment: Deployment): void {
  const { contract, session } = deployment;
  const label = `${getNames(session.chainId).nameActor(session.account)} creates a case`;
  act(deployment, label, { kind: 'create' }, () => quoteNewCase(contract, session.account));
}

/** An operation of whoever is acting. */
export type Wish = Omit<Operation, 'by'>;

export function findRequestId(
  { requests }: ChainCase,
  { role, actor }: Pick<Wish, 'role' | 'actor'>,
): bigint | undefined {
  return requests.find((each) => each.role === role && each.actor === actor)?.id;
}

/** A vote or a withdrawal names the request that is on screen, so it cannot count for one that was not seen. */
export function operate(deployment: Deployment, chainCase: ChainCase, wish: Wish): void {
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
