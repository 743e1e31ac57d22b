import { type ChainCase, readCase } from '../../../chain/read-case.ts';
import { type Read, useChainRead } from '../chain-reads.ts';
import { useDeployment } from '../deployment/use-deployment.ts';

export function useCase(caseId: number): Read<ChainCase> {
  const { session, contract } = useDeployment();
  return useChainRead(session, ['case', contract.address, caseId], (head) => readCase(contract, caseId, head));
}
