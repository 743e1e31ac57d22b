import { isSameDeployment } from '../../workspace/project.ts';
import type { CaseTarget } from '../../workspace/view.ts';
import { useProject } from '../projects/project-store.ts';
import { useView } from '../projects/view-store.ts';
import { type ChainKind, kindOfChain, showChainKind } from './chain-kind-store.ts';

const left: Partial<Record<ChainKind, CaseTarget>> = {};

/** Goes back to the case that was left there, so that a look at the sandbox does not lose an invitation. */
export function switchChainKind(kind: ChainKind): void {
  const { target } = useView.getState();
  if (target) left[kindOfChain(target.chainId)] = target;
  const last = left[kind];
  const isKnown = last && useProject.getState().deployments.some((each) => isSameDeployment(each, last));
  showChainKind(kind, isKnown ? last : undefined);
}
