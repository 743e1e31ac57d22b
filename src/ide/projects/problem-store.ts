import { create } from 'zustand';

/** Why something that the user asked to open did not. */
export interface Problem {
  readonly title: string;
  readonly messages: readonly string[];
}

export const useProblem = create<{ readonly problem?: Problem }>(() => ({}));

export function reportProblem(title: string, ...messages: string[]): void {
  useProblem.setState({ problem: { title, messages } });
}

export function reportLoadFailure(title: string): void {
  reportProblem(title, 'A part of Rolebind could not be loaded. Check your connection, reload the page and try again.');
}
