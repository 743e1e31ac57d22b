import { redo, toggleComment, undo } from '@codemirror/commands';
import { openSearchPanel } from '@codemirror/search';
import type { Command, EditorView } from '@codemirror/view';
import { toast } from 'sonner';
import { findAt } from '../../language/assist/find-at.ts';
import { openQuickFixes, openSuggestions, startTemplate } from './completion.ts';
import { dispatchEdits } from './dispatch-edits.ts';
import { servePolicyOnce, serviceOf } from './editor-service.ts';
import { explainAtCursor } from './hover.ts';
import { startRenaming } from './rename.ts';
import { goToDefinition } from './uses.ts';

export interface EditorCommand {
  readonly label: string;
  /** In CodeMirror's notation. */
  readonly key: string;
  readonly run: Command;
}

export const COMMANDS = {
  suggest: { label: 'Suggest', key: 'Ctrl-Space', run: openSuggestions },
  fix: { label: 'Quick fix', key: 'Mod-.', run: openQuickFixes },
  explain: { label: 'Explain', key: 'Mod-i', run: explainAtCursor },
  definition: { label: 'Go to definition', key: 'F12', run: goToDefinition },
  rename: { label: 'Rename', key: 'F2', run: startRenaming },
  comment: { label: 'Toggle comment', key: 'Mod-/', run: toggleComment },
  format: { label: 'Format', key: 'Mod-Shift-f', run: format },
  search: { label: 'Find and replace', key: 'Mod-f', run: openSearchPanel },
  undo: { label: 'Undo', key: 'Mod-z', run: undo },
  redo: { label: 'Redo', key: 'Mod-Shift-z', run: redo },
} satisfies Record<string, EditorCommand>;

/** A command's keys as this computer's keyboard labels them. */
export function spellShortcut({ key }: EditorCommand): string {
  const keys = key.replace('Mod', /Mac|iP/.test(navigator.platform) ? '⌘' : 'Ctrl').split('-');
  return keys.map((each) => (each.length === 1 ? each.toUpperCase() : each)).join('+');
}

function format(view: EditorView): boolean {
  const edits = serviceOf(view.state).format();
  if (!edits) toast('Some of the text cannot be read. Mend its errors, then format it.');
  else if (edits.length === 0) toast('The text is already formatted.');
  else dispatchEdits(view, edits);
  return true;
}

/** Starts a statement on a line of its own after the one at the cursor. */
export function insertTemplate(view: EditorView, template: string): void {
  const { doc, selection } = view.state;
  const { head } = selection.main;
  const line = doc.lineAt(findAt(servePolicyOnce().analysis.syntax.statements, head)?.to ?? head);
  startTemplate(line.text.trim() === '' ? template : `\n${template}`)(view, null, line.to, line.to);
}
