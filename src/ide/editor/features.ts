import { type Extension, Prec } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import { COMMANDS } from './commands.ts';
import { completion } from './completion.ts';
import { hover } from './hover.ts';
import { tooltipManners } from './tooltip-manners.ts';
import { uses } from './uses.ts';

/** The language service in CodeMirror, for a policy and for scenarios alike. */
export const features: Extension = [
  Prec.highest(keymap.of(Object.values(COMMANDS).map(({ key, run }) => ({ key, run, preventDefault: true })))),
  completion,
  hover,
  tooltipManners,
  uses,
];
