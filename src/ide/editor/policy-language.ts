import type { Extension } from '@codemirror/state';
import { defineLanguage } from './define-language.ts';
import { analyzeOnce } from './reading-store.ts';

export const policyLanguage: Extension = defineLanguage('policy', (text) => analyzeOnce(text).syntax.tree);
