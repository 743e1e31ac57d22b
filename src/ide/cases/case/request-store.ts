import { create } from 'zustand';
import type { Request, Withdrawal } from '../../../lifecycle/list-offers.ts';
import type { CaseTarget } from '../../../workspace/view.ts';

/** What is confirmed in a dialog, unlike a vote. */
export type Confirmable = Request | Withdrawal;

interface Requests {
  /** The dialog that is open. */
  readonly open?: { readonly caseKey: string; readonly offer: Confirmable };
  /** What was typed for each role of each case, until its operation has succeeded. */
  readonly typed: Readonly<Record<string, string>>;
}

// The panel is drawn afresh when a wallet locks or changes network, so this cannot be a component's state.
export const useRequests = create<Requests>(() => ({ typed: {} }));

export function keyCase({ chainId, address, caseId }: CaseTarget): string {
  return `${chainId} ${address.toLowerCase()} ${caseId}`;
}

export function keyField(target: CaseTarget, role: number): string {
  return `${keyCase(target)} ${role}`;
}

export function openRequest(target: CaseTarget, offer: Confirmable): void {
  useRequests.setState({ open: { caseKey: keyCase(target), offer } });
}

export function closeRequest(): void {
  useRequests.setState({ open: undefined });
}

/** With no text, forgets it. */
export function keepTyped(target: CaseTarget, role: number, text?: string): void {
  const key = keyField(target, role);
  useRequests.setState(({ typed: { [key]: _old, ...others } }) => ({
    typed: text === undefined ? others : { ...others, [key]: text },
  }));
}
