import { create } from 'zustand';
import { readPreference, writePreference } from '../widgets/preference.ts';

const KEY = 'rolebind.guide.v1';

/** The guide shows until the user closes it. */
export const useGuide = create<{ readonly shown: boolean }>(() => ({ shown: readPreference(KEY) !== 'hidden' }));

export function showGuide(shown: boolean): void {
  useGuide.setState({ shown });
  writePreference(KEY, shown ? undefined : 'hidden');
}
