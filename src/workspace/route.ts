import { NET_FORMS, STEPS, showsInvitation, showsNet, type View } from './view.ts';

export const DEFAULT_VIEW: View = { step: 'verify' };

/** Not a view: it starts a project. */
export const NEW_PROJECT_ROUTE = 'new';

/** In place of `cases`, for the page for the invited. */
const INVITATION = 'invitation';

/** `verify`, `verify/step/3/roles`, `cases/<chain>/<address>/<case>`: only what the view's own step shows. */
export function formatRoute(view: View): string {
  const { step, traceStep, target, netForm } = view;
  return [
    showsInvitation(view) ? INVITATION : step,
    ...(step === 'verify' && traceStep !== undefined ? ['step', traceStep] : []),
    ...(step === 'cases' && target ? [target.chainId, target.address, target.caseId] : []),
    ...(step === 'cases' && target?.packet ? ['packet', target.packet] : []),
    showsNet(view) && netForm !== 'net' ? netForm : undefined,
  ]
    .filter((part) => part !== undefined)
    .join('/');
}

/** What follows the step's name counts only if all of it is understood. */
export function parseRoute(route: string): View | undefined {
  if (route.startsWith(`${INVITATION}/`)) return inviteTo(parseWithoutForm(route.replace(INVITATION, 'cases')));
  const netForm = NET_FORMS.find((form) => route.endsWith(`/${form}`));
  const view = parseWithoutForm(netForm ? route.slice(0, route.lastIndexOf('/')) : route);
  return view && netForm && showsNet(view) ? { ...view, netForm } : view;
}

/** The view as an invitation, if it can be one. */
export function inviteTo<Given extends View | undefined>(view: Given): Given {
  return view && showsInvitation({ ...view, isInvitation: true }) ? { ...view, isInvitation: true } : view;
}

function parseWithoutForm(route: string): View | undefined {
  const step = STEPS.find((each) => each === route.split('/', 1)[0]);
  const trace = /^verify\/step\/(\d{1,6})$/.exec(route);
  if (trace) return { step: 'verify', traceStep: Number(trace[1]) };
  // A packet's code is taken as it comes, so that its page can say what is wrong with it.
  const [, chain, digits, id, packet] =
    /^cases\/(\d{1,16})\/0x([0-9a-fA-F]{40})(?:\/([1-9]\d{0,14})(?:\/packet\/(.+))?)?$/.exec(route) ?? [];
  if (!chain) return step && { step };
  return {
    step: 'cases',
    target: {
      chainId: Number(chain),
      address: `0x${digits}`,
      ...(id && { caseId: Number(id) }),
      ...(packet && { packet }),
    },
  };
}
