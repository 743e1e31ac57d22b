import { create } from 'zustand';
import type { Range } from '../../language/policy.ts';
import type { Problem } from '../../service/text-service.ts';
import { useReading } from './reading-store.ts';

/** The cursor's place in the policy's text. */
export const useCursor = create<{ readonly offset: number }>(() => ({ offset: 0 }));

/** The last request to show a range. The editor answers each new one. */
export const useReveal = create<{ readonly range?: Range; readonly focus?: boolean }>(() => ({}));

/** The verdict's problems, and the text that they count in. */
export const useBlame = create<{ readonly text?: string; readonly problems: readonly Problem[] }>(() => ({
  problems: [],
}));

/** Selects a range of the policy and scrolls to it. With `focus: false`, the keyboard stays where it is. */
export function revealRange(range: Range, { focus = true }: { readonly focus?: boolean } = {}): void {
  useReveal.setState({ range, focus });
}

/** Marks the statements that a deadlock or a failed assertion is blamed on. The marks show only while the text stays as it is now. */
export function setBlame(problems: readonly Problem[]): void {
  useBlame.setState({ text: useReading.getState().text, problems });
}
