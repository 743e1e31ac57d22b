import { type Extension, Prec } from '@codemirror/state';
import { keymap, placeholder } from '@codemirror/view';
import { connectBridge } from './connect-bridge.ts';
import { COMMANDS } from './policy-commands.ts';
import { policyCompletion } from './policy-completion.ts';
import { policyHover } from './policy-hover.ts';
import { policyLanguage } from './policy-language.ts';
import { scenariosFollowRenaming } from './policy-rename.ts';
import { policyUses } from './policy-uses.ts';
import { analyzeOnce } from './reading-store.ts';
import { showDiagnostics } from './show-diagnostics.ts';

export const policyExtensions: Extension = [
  Prec.highest(keymap.of(Object.values(COMMANDS).map(({ key, run }) => ({ key, run, preventDefault: true })))),
  policyLanguage,
  showDiagnostics((text) => analyzeOnce(text).diagnostics),
  policyCompletion,
  policyHover,
  policyUses,
  scenariosFollowRenaming,
  connectBridge,
  placeholder('Begin with who starts a case: Customer is case-creator;'),
];
