import type { DeploymentRecord } from '../../../chain/deployment-record.ts';
import { isInSandbox } from '../../../workspace/link/choose-shared.ts';
import { isSameDeployment } from '../../../workspace/project.ts';
import { updateProject, useProject, useWorkspace, workspace } from '../../projects/project-store.ts';
import { setView } from '../../projects/view-store.ts';
import { kindOfChain, showChainKind } from '../../wallet/chain-kind-store.ts';
import { targetOf } from './use-deployment.ts';

/** Keeps a record with its project, or with the open one if that is gone, and shows it if the project is open. */
export async function saveDeployment(record: DeploymentRecord, projectId: string): Promise<void> {
  const own = await workspace.read(projectId);
  const open = useProject.getState();
  const { id, deployments } = own && projectId !== open.id ? { ...own, id: projectId } : open;
  updateProject({ deployments: [...deployments.filter((each) => !isSameDeployment(each, record)), record] }, id);
  if (id === open.id) showDeployment(record);
}

export function showDeployment(record: DeploymentRecord, caseId?: number): void {
  setView({ target: targetOf(record, caseId) });
}

export function showPacket(record: DeploymentRecord, caseId: number, packet: string): void {
  setView({ target: { ...targetOf(record, caseId), packet } });
}

export function forgetDeployment(record: DeploymentRecord): void {
  updateProject({ deployments: useProject.getState().deployments.filter((each) => !isSameDeployment(each, record)) });
  showChainKind(kindOfChain(record.chainId));
}

/** For a reset of the sandbox: its next contract gets the first one's address, which an old record would claim. */
export async function forgetSandboxDeployments(): Promise<void> {
  for (const { id, deleted } of useWorkspace.getState().state?.projects ?? []) {
    const { deployments = [] } = (await workspace.read(id)) ?? {};
    if (!deployments.some(isInSandbox)) continue;
    updateProject({ deployments: deployments.filter((each) => !isInSandbox(each)) }, id);
    // A change brings a deleted project back.
    if (deleted) workspace.setDeleted(id, true);
  }
}
