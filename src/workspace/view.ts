export const STEPS = ['verify', 'test', 'contract', 'cases', 'model', 'reference'] as const;

export type Step = (typeof STEPS)[number];

/** One of the project's deployments, and a case in it. */
export interface CaseTarget {
  readonly chainId: number;
  readonly address: `0x${string}`;
  readonly caseId?: number;
}

/** What is on screen beside the editor. */
export interface View {
  readonly step: Step;
  /** The step of the counterexample that the player shows; its last, if not given. */
  readonly traceStep?: number;
  readonly target?: CaseTarget;
}
