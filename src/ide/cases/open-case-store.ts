import { create } from 'zustand';
import type { Policy } from '../../language/policy.ts';
import type { Actor, CaseState } from '../../lifecycle/case-state.ts';

/** The case that the Cases step last showed. It stays while another step is shown. */
export interface OpenCase {
  readonly caseId: number;
  /** The deployed policy, whose numbering may not be that of the editor's text. */
  readonly policy: Policy;
  readonly state: CaseState;
  /** The connected account, as `state` spells it. */
  readonly account: Actor;
  readonly accountName: string;
  /** Asks the chain for the present state. */
  readonly readState: () => Promise<CaseState>;
}

// Other steps read this, so it imports no wallet code.
export const useOpenCase = create<{ readonly openCase: OpenCase | undefined }>(() => ({ openCase: undefined }));

export function publishCase(openCase: OpenCase | undefined): void {
  useOpenCase.setState({ openCase });
}
