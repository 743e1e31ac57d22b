import { type EditorState, Facet } from '@codemirror/state';
import { type PolicyService, servePolicy } from '../../service/serve-policy.ts';
import type { TextService } from '../../service/text-service.ts';
import { analyzeOnce, useReading } from './reading-store.ts';

let latest: PolicyService | undefined;

/** The language service of a policy's text, or else of the open project's. */
export function servePolicyOnce(text?: string): PolicyService {
  const analysis = text === undefined ? useReading.getState() : analyzeOnce(text);
  if (latest?.text !== analysis.text) latest = servePolicy(analysis);
  return latest;
}

/** How an editor gets the language service of its text. */
export const serveText = Facet.define<(text: string) => TextService, (text: string) => TextService>({
  combine: ([serve = servePolicyOnce]) => serve,
});

export function serviceOf(state: EditorState): TextService {
  return state.facet(serveText)(state.doc.toString());
}
