import { isSameDeployment } from '../../workspace/project.ts';
import type { CaseTarget } from '../../workspace/view.ts';
import { useProject } from '../projects/project-store.ts';
import { useView } from '../projects/view-store.ts';
import { goToPlace, type Place, placeOf } from './place-store.ts';

const left: Partial<Record<Place, CaseTarget>> = {};

/** Goes back to the case that was left in that place, so that a look at the sandbox does not lose an invitation. */
export function switchPlace(place: Place): void {
  const { target } = useView.getState();
  if (target) left[placeOf(target.chainId)] = target;
  const last = left[place];
  const isKnown = last && useProject.getState().deployments.some((each) => isSameDeployment(each, last));
  goToPlace(place, isKnown ? last : undefined);
}
