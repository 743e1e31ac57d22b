import { create } from 'zustand';
import { findLink } from '../../workspace/link/find-link.ts';
import { DEFAULT_VIEW, formatRoute, parseRoute } from '../../workspace/route.ts';
import type { View } from '../../workspace/view.ts';

export const useView = create<View>(() => DEFAULT_VIEW);

/** The address follows the view. Only a change of step is worth a stop for the Back button. */
export function setView(change: Partial<View>): void {
  const before = useView.getState().step;
  useView.setState(change);
  // A link left in the history would open itself again on the way back.
  const isStop = useView.getState().step !== before && findLink(location.hash) === undefined;
  writeRoute(isStop ? 'pushState' : 'replaceState');
}

/** Shows the view that the address names, and takes anything else, such as a link, out of the address. */
export function followRoute(): void {
  const view = parseRoute(location.hash.replace(/^#\/?/, '') || DEFAULT_VIEW.step);
  if (view) {
    const { step, traceStep, target } = view;
    useView.setState({ step, ...(step === 'verify' && { traceStep }), ...(step === 'cases' && { target }) });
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
