import { type Extension, Prec } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import { COMMANDS } from './policy-commands.ts';
import { policyCompletion } from './policy-completion.ts';
import { policyHover } from './policy-hover.ts';
import { scenariosFollowRenaming } from './policy-rename.ts';
import { policyUses } from './policy-uses.ts';

export const policyFeatures: Extension = [
  Prec.highest(keymap.of(Object.values(COMMANDS).map(({ key, run }) => ({ key, run, preventDefault: true })))),
  policyCompletion,
  policyHover,
  policyUses,
  scenariosFollowRenaming,
];
