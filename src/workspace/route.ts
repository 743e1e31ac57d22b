import { STEPS, type View } from './view.ts';

export const DEFAULT_VIEW: View = { step: 'verify' };

/** `verify`, `verify/step/3`, `cases/<chain>/<address>/<case>`: only what the view's own step shows. */
export function formatRoute({ step, traceStep, target }: View): string {
  if (step === 'verify' && traceStep !== undefined) return `verify/step/${traceStep}`;
  if (step !== 'cases' || !target) return step;
  return ['cases', target.chainId, target.address, target.caseId].filter((part) => part !== undefined).join('/');
}

/** What follows the step's name counts only if all of it is understood. */
export function parseRoute(route: string): View | undefined {
  const step = STEPS.find((each) => each === route.split('/', 1)[0]);
  const trace = /^verify\/step\/(\d{1,6})$/.exec(route);
  if (trace) return { step: 'verify', traceStep: Number(trace[1]) };
  const [, chain, digits, id] = /^cases\/(\d{1,16})\/0x([0-9a-fA-F]{40})(?:\/([1-9]\d{0,14}))?$/.exec(route) ?? [];
  if (!chain) return step && { step };
  return {
    step: 'cases',
    target: { chainId: Number(chain), address: `0x${digits}`, ...(id && { caseId: Number(id) }) },
  };
}
