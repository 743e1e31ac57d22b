import type { Hash } from 'viem';
import { create } from 'zustand';
import type { Tone } from '../../widgets/tone.ts';

/** A transaction that has not been sent yet. */
export interface Attempt {
  readonly label: string;
  readonly chainId: number;
  readonly stage: 'simulating' | 'signing';
}

/** A transaction that has been sent, and is being followed. */
export interface Track {
  readonly label: string;
  readonly chainId: number;
  readonly hash: Hash;
  /** Why it is not simply waiting its turn. */
  readonly trouble?: string;
}

export interface Outcome {
  readonly tone: Tone;
  readonly title: string;
  readonly text: string;
  readonly transaction?: Pick<Track, 'chainId' | 'hash'>;
}

interface Activity {
  readonly attempt?: Attempt;
  readonly tracks: readonly Track[];
  /** Of all that has ended since the user last began something. */
  readonly outcomes: readonly Outcome[];
}

export const useActivity = create<Activity>(() => ({ tracks: [], outcomes: [] }));

/** One thing at a time, so that nothing is sent twice by mistake. A transaction in trouble holds nothing up. */
export function useIsBusy(chainId: number): boolean {
  return useActivity(
    ({ attempt, tracks }) => Boolean(attempt) || tracks.some((track) => track.chainId === chainId && !track.trouble),
  );
}

export function addOutcome(outcome: Outcome): void {
  useActivity.setState(({ outcomes }) => ({ outcomes: [...outcomes, outcome] }));
}

/** Without an argument, all of them. */
export function clearOutcome(outcome?: Outcome): void {
  useActivity.setState(({ outcomes }) => ({ outcomes: outcome ? outcomes.filter((each) => each !== outcome) : [] }));
}
