import { create } from 'zustand';
import { isSameDeployment } from '../../workspace/project.ts';
import { DEFAULT_VIEW, formatRoute, parseRoute } from '../../workspace/route.ts';
import { showsInvitation, showsNet, type View } from '../../workspace/view.ts';

export const useView = create<View>(() => DEFAULT_VIEW);

/** Clears the parts of the view that belong to one project. */
export const NO_CHOICES: Partial<View> = {
  traceStep: undefined,
  target: undefined,
  netForm: undefined,
  isInvitation: undefined,
};

/** The address follows the view. */
export function setView(change: Partial<View>): void {
  const before = useView.getState();
  const view = { ...before, ...change };
  // Whatever leads away from the case leads into the IDE, and stays there.
  useView.setState(showsInvitation(view) ? view : { ...view, isInvitation: undefined });
  // A link or `#/new`, left in the history, would act again on the way back.
  const isAtView = parseRoute(readRoute()) !== undefined;
  writeRoute(isAtView && isOtherPage(useView.getState(), before) ? 'pushState' : 'replaceState');
}

/** The Back button stops at each step, deployment, case and packet, and not at each choice within one. */
function isOtherPage({ step, target, isInvitation }: View, before: View): boolean {
  if (step !== before.step || isInvitation !== before.isInvitation) return true;
  // Without a target, the Cases step goes on to the newest deployment by itself.
  if (!target || !before.target) return false;
  return (
    !isSameDeployment(target, before.target) ||
    target.caseId !== before.target.caseId ||
    !target.packet !== !before.target.packet
  );
}

export function readRoute(): string {
  return location.hash.replace(/^#\/?|\/$/g, '') || DEFAULT_VIEW.step;
}

/** Shows the view that the address names, and takes anything else, such as a link, out of the address. */
export function followRoute(): void {
  const view = parseRoute(readRoute());
  if (view) {
    const { step, traceStep, target, netForm, isInvitation } = view;
    useView.setState({
      step,
      isInvitation,
      ...(step === 'verify' && { traceStep }),
      ...(step === 'cases' && { target }),
      ...(showsNet(view) && { netForm }),
    });
  }
  if (location.hash) writeRoute('replaceState');
}

function writeRoute(method: 'pushState' | 'replaceState'): void {
  const hash = `#/${formatRoute(useView.getState())}`;
  try {
    if (hash !== location.hash) history[method](null, '', hash);
  } catch {
    // Safari refuses more than a few changes a second; the address catches up with the next one.
  }
}
