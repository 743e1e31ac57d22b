import type { Extension } from '@codemirror/state';
import { placeholder } from '@codemirror/view';
import { connectBridge } from './connect-bridge.ts';
import { policyLanguage } from './policy-language.ts';
import { analyzeOnce } from './reading-store.ts';
import { showDiagnostics } from './show-diagnostics.ts';

/** What the policy's editor has from its first frame. `EditorTools` adds the rest. */
export const policyExtensions: Extension = [
  policyLanguage,
  showDiagnostics((text) => analyzeOnce(text).diagnostics),
  connectBridge,
  placeholder('Begin with who starts a case: Owner is case-creator;'),
];
