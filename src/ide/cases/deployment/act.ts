import { ChainError } from '../../../chain/chain-error.ts';
import { identifyContract } from '../../../chain/identify-contract.ts';
import { quoteNewCase, quoteOperation } from '../../../chain/quote-operation.ts';
import type { ChainCase } from '../../../chain/read-case.ts';
import type { Quote } from '../../../chain/transaction.ts';
import { describeOperation } from '../../../lifecycle/describe-operation.ts';
import type { Operation } from '../../../lifecycle/operation.ts';
import { getNames } from '../../wallet/address-names.ts';
import type { Deed } from '../activity/pending-transaction.ts';
import { transact } from '../activity/transact.ts';
import type { Deployment } from './use-deployment.ts';

export function createCase(deployment: Deployment): void {
  const { contract, session } = deployment;
  const label = `${getNames(session.chainId).nameActor(session.account)} creates a case`;
  act(deployment, label, { kind: 'create' }, () => quoteNewCase(contract, session.account));
}

/** A vote names the request that is on screen, so it cannot count for one that the voter has not seen. */
export function operate(deployment: Deployment, { caseId, requests }: ChainCase, wish: Omit<Operation, 'by'>): void {
  const { contract, session, record } = deployment;
  const { op, as, role, actor } = wish;
  const operation = { op, by: session.account, as, role, actor };
  const request = requests.find((each) => each.role === role && each.actor === actor)?.id;
  const { nameActor } = getNames(session.chainId);
  const deed = { kind: 'operate', policy: record.policy, caseId, operation, request: request?.toString() } as const;
  act(deployment, describeOperation(contract.policy, operation, nameActor), deed, () =>
    quoteOperation(contract, caseId, operation, { request, nameActor }),
  );
}

function act(deployment: Deployment, label: string, deed: Deed, simulate: () => Promise<Quote>): void {
  const { session, contract, codeHash, canAct } = deployment;
  if (!canAct) return;
  void transact(session, label, deed, async () => {
    // A call to an address that has lost its contract would pass the simulation.
    const now = await identifyContract(contract.client, contract.address);
    if (now.kind !== 'none' && now.codeHash === codeHash) return simulate();
    throw new ChainError('no-contract', 'The contract that was checked is no longer at its address.');
  });
}
