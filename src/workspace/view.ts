import { SANDBOX_CHAIN_ID } from '../chain/sandbox/sandbox-identity.ts';

export const STEPS = ['verify', 'test', 'contract', 'cases', 'model', 'reference'] as const;

export type Step = (typeof STEPS)[number];

export const NET_FORMS = ['net', 'roles', 'text'] as const;

/** How the nomination net is shown: whole, as its roles alone, or in words. */
export type NetForm = (typeof NET_FORMS)[number];

/** One of the project's deployments, and a case in it. */
export interface CaseTarget {
  readonly chainId: number;
  readonly address: `0x${string}`;
  readonly caseId?: number;
  /** Signed steps in that case, as a packet's code; or `NEW_PACKET`. */
  readonly packet?: string;
}

/** Steps that nobody has signed yet. */
export const NEW_PACKET = 'new';

/** What is on screen beside the editor, or in place of the whole IDE. */
export interface View {
  readonly step: Step;
  /** The step of the counterexample that the player shows; its last, if not given. */
  readonly traceStep?: number;
  readonly target?: CaseTarget;
  /** `net`, if not given. */
  readonly netForm?: NetForm;
  /** The target's case is shown on the page for the invited. */
  readonly isInvitation?: true;
}

/** Nobody can be invited to the sandbox, or to anything but a case. */
export function showsInvitation({ step, target, isInvitation }: View): boolean {
  return !!isInvitation && step === 'cases' && target?.caseId !== undefined && target.chainId !== SANDBOX_CHAIN_ID;
}

export function showsNet(view: View): boolean {
  const { step, target } = view;
  if (showsInvitation(view)) return false;
  return step === 'verify' || (step === 'cases' && target?.caseId !== undefined && !target.packet);
}
