import { createContext, use } from 'react';
import type { Hash } from 'viem';
import type { DeploymentRecord } from '../../../chain/deployment-record.ts';
import type { PolicyContract } from '../../../chain/policy-contract.ts';
import type { CaseTarget } from '../../../workspace/view.ts';
import type { Session } from '../../wallet/session.ts';

/** The deployment on screen, with a session on its chain. */
export interface Deployment {
  readonly record: DeploymentRecord;
  readonly contract: PolicyContract;
  readonly session: Session;
  readonly isSandbox: boolean;
  /** Of the code that was checked. */
  readonly codeHash: Hash;
  /** Whether the contract takes packets of signed steps. */
  readonly canSign: boolean;
  /** The packet on screen, as in the view: what the account does is then added to it, and not sent. */
  readonly packet?: string;
  /** False until the code has been checked, and while another transaction is on its way. */
  readonly canAct: boolean;
}

export const DeploymentContext = createContext<Deployment | undefined>(undefined);

export function useDeployment(): Deployment {
  const deployment = use(DeploymentContext);
  if (!deployment) throw new Error('No deployment is on screen.');
  return deployment;
}

export function targetOf({ chainId, address }: DeploymentRecord, caseId?: number): CaseTarget {
  return { chainId, address, caseId };
}
