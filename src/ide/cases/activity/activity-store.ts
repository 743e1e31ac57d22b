import type { Hash } from 'viem';
import { create } from 'zustand';
import type { Tone } from '../../widgets/tone.ts';
import type { PendingTransaction } from './pending-transaction.ts';

/** A transaction that the user is waiting to have sent. */
export interface Attempt {
  readonly id: string;
  readonly label: string;
  readonly chainId: number;
  readonly stage: 'simulating' | 'signing';
  readonly warning?: string;
}

export interface Wording {
  readonly tone: Tone;
  readonly title: string;
  readonly text: string;
}

/** A transaction that has been sent, or may have been, and is being followed. */
export interface Track {
  readonly id: string;
  readonly pending: PendingTransaction;
  /** Why it is not simply waiting its turn. */
  readonly delay?: Wording;
}

export interface Outcome extends Wording {
  /** What it is the outcome of. Two tries at one thing have the same label. */
  readonly label: string;
  readonly transaction?: { readonly chainId: number; readonly hash: Hash };
  /** Whether it tells of a block, and so stays true whatever becomes of another try. */
  readonly isMined?: boolean;
  /** Leads back to the dialog that it began in. */
  readonly retry?: () => void;
}

interface Activity {
  readonly attempt?: Attempt;
  readonly tracks: readonly Track[];
  /** Of all that has ended since the user last began something. */
  readonly outcomes: readonly Outcome[];
}

export const useActivity = create<Activity>(() => ({ tracks: [], outcomes: [] }));

/** One thing at a time, so that nothing is sent twice by mistake. A delayed transaction holds nothing up. */
export function useIsBusy(chainId: number): boolean {
  return useActivity(
    ({ attempt, tracks }) =>
      Boolean(attempt) || tracks.some(({ pending, delay }) => pending.chainId === chainId && !delay),
  );
}

export function addOutcome(outcome: Outcome): void {
  clearOutdated(outcome.label, outcome.transaction?.hash);
  useActivity.setState(({ outcomes }) => ({ outcomes: [...outcomes, outcome] }));
}

/** Takes back what was said of this, now that there is news of it: all but that another transaction was mined. */
export function clearOutdated(label: string, hash?: Hash): void {
  useActivity.setState(({ outcomes }) => ({
    outcomes: outcomes.filter((each) => each.label !== label || (each.isMined && each.transaction?.hash !== hash)),
  }));
}

/** Without an argument, all of them. */
export function clearOutcome(outcome?: Outcome): void {
  useActivity.setState(({ outcomes }) => ({ outcomes: outcome ? outcomes.filter((each) => each !== outcome) : [] }));
}
