import type { EditorState } from '@codemirror/state';
import type { Analysis } from '../../language/analyze-policy.ts';
import { analyzeOnce } from './reading-store.ts';

export function analyzeState({ doc }: EditorState): Analysis {
  return analyzeOnce(doc.toString());
}
