import { create } from 'zustand';
import { type Analysis, analyzePolicy } from '../../language/analyze-policy.ts';
import { toEditorText } from './editor-text.ts';
import { warmReader } from './warm-reader.ts';

let latest: Analysis | undefined;

/** The editor meets a new text just before the project does. Both ask here, so that it is parsed once. */
export function analyzeOnce(text: string): Analysis {
  if (latest?.text !== text) latest = analyzePolicy(text);
  warmReader(text);
  return latest;
}

/** The open project's `text`, its `policy` if it has no error, and its `diagnostics`. It never lags the project. */
export const useReading = create<Analysis>(() => analyzeOnce(''));

export function readText(text: string): void {
  useReading.setState(analyzeOnce(toEditorText(text)), true);
}
