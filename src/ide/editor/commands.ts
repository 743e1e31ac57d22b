import { type Extension, Prec } from '@codemirror/state';
import { type EditorView, keymap } from '@codemirror/view';
import { reportLoadFailure } from './load-later.ts';

export type Features = typeof import('./features.ts');

interface EditorCommand {
  readonly label: string;
  /** In CodeMirror's notation. */
  readonly key: string;
}

export const COMMANDS = {
  suggest: { label: 'Suggest', key: 'Ctrl-Space' },
  fix: { label: 'Quick fix', key: 'Mod-.' },
  explain: { label: 'Explain', key: 'Mod-i' },
  definition: { label: 'Go to definition', key: 'F12' },
  rename: { label: 'Rename', key: 'F2' },
  comment: { label: 'Toggle comment', key: 'Mod-/' },
  format: { label: 'Format', key: 'Mod-Shift-f' },
  search: { label: 'Find and replace', key: 'Mod-f' },
  undo: { label: 'Undo', key: 'Mod-z' },
  redo: { label: 'Redo', key: 'Mod-Shift-z' },
} satisfies Record<string, EditorCommand>;

export type CommandName = keyof typeof COMMANDS;

/** A command's keys as this computer's keyboard labels them. */
export function spellShortcut({ key }: EditorCommand): string {
  const keys = key.replace('Mod', /Mac|iP/.test(navigator.platform) ? '⌘' : 'Ctrl').split('-');
  return keys.map((each) => (each.length === 1 ? each.toUpperCase() : each)).join('+');
}

let features: Features | undefined;
let loading: Promise<Features> | undefined;

/** Uses the code behind the commands: at once if it is there, and otherwise in turn when it has been fetched. */
export function withFeatures(use: (features: Features) => unknown): void {
  if (features) return void use(features);
  loading ??= import('./features.ts');
  loading.then((loaded) => {
    features = loaded;
    use(loaded);
  }, reportLoadFailure);
}

function bind(name: CommandName): (view: EditorView) => boolean {
  return (view) => {
    withFeatures(({ RUN }) => RUN[name](view));
    return true;
  };
}

export const commandKeys: Extension = Prec.highest(
  keymap.of(Object.entries(COMMANDS).map(([name, { key }]) => ({ key, run: bind(name as CommandName) }))),
);
