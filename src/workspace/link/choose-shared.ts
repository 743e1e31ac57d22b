import type { DeploymentRecord } from '../../chain/deployment-record.ts';
import { SANDBOX_CHAIN_ID } from '../../chain/sandbox/sandbox-identity.ts';
import { isSameDeployment, type ProjectContent } from '../project.ts';
import { NEW_PACKET, type View } from '../view.ts';
import type { Shared } from './make-link.ts';

type Shareable = Pick<ProjectContent, 'name' | 'policy' | 'scenarios' | 'deployments'>;

/** The sandbox chain lives in one browser, so nobody else could find what is deployed on it. */
export function isInSandbox({ chainId }: { readonly chainId: number }): boolean {
  return chainId === SANDBOX_CHAIN_ID;
}

/** What a link to `view` holds: the texts, and no deployment but the one on screen. */
export function shareView({ name, policy, scenarios, deployments }: Shareable, view: View): Shared {
  const { step, traceStep, target, netForm, isInvitation } = view;
  const texts = { name, policy, scenarios };
  if (step === 'verify') return { ...texts, view: { step, traceStep, netForm } };
  // Models stay behind, so that step would open empty.
  if (step === 'model') return { ...texts, view: { step: 'verify' } };
  const deployment = step === 'cases' && target && deployments.find((each) => isSameDeployment(each, target));
  return deployment && !isInSandbox(deployment)
    ? {
        ...texts,
        view: {
          step,
          target: target.packet === NEW_PACKET ? { ...target, packet: undefined } : target,
          netForm,
          isInvitation,
        },
        deployment,
      }
    : { ...texts, view: { step } };
}

/** An invitation shows the rules that the case runs under, and not the draft that has been written since. */
export function shareCase(project: Shareable, deployment: DeploymentRecord, caseId: number, packet?: string): Shared {
  const { chainId, address, policy } = deployment;
  const scenarios = policy === project.policy ? project.scenarios : '';
  return shareView(
    { name: project.name, policy, scenarios, deployments: [deployment] },
    { step: 'cases', target: { chainId, address, caseId, ...(packet && { packet }) }, isInvitation: true },
  );
}
