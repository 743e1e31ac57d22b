import { create } from 'zustand';

/** Why something that the user asked to open did not. */
export interface Problem {
  readonly title: string;
  readonly messages: readonly string[];
  /** What the same action did change, if anything, in a sentence. */
  readonly done?: string;
}

export const useProblem = create<{ readonly problem?: Problem }>(() => ({}));

export function reportProblem(title: string, ...messages: string[]): void {
  useProblem.setState({ problem: { title, messages } });
}

export function reportLoadFailure(title: string): void {
  reportProblem(title, 'A part of Rolebind could not be loaded. Check your connection, reload the page and try again.');
}

/** If a problem is on screen, adds what the same action did all the same, and waits until the user has read it. */
export async function finishProblem(done: string | undefined): Promise<void> {
  const { problem } = useProblem.getState();
  if (!problem) return;
  useProblem.setState({ problem: { ...problem, done } });
  await new Promise((resolve) => {
    const stop = useProblem.subscribe(() => resolve(stop()));
  });
}
