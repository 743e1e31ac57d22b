import { redo, toggleComment, undo } from '@codemirror/commands';
import { openSearchPanel } from '@codemirror/search';
import type { Extension } from '@codemirror/state';
import type { Command, EditorView } from '@codemirror/view';
import { toast } from 'sonner';
import { findAt } from '../../language/assist/find-at.ts';
import type { CommandName } from './commands.ts';
import { completion, openQuickFixes, openSuggestions, startTemplate } from './completion.ts';
import { dispatchEdits } from './dispatch-edits.ts';
import { servePolicyOnce, serviceOf } from './editor-service.ts';
import { explainAtCursor, hover } from './hover.ts';
import { scenariosFollowRenaming, startRenaming } from './rename.ts';
import { tooltipManners } from './tooltip-manners.ts';
import { goToDefinition, uses } from './uses.ts';

export { Renamer } from './rename-dialog.tsx';

/** The language service in CodeMirror, for a policy and for scenarios alike. */
export const features: Extension = [completion, hover, tooltipManners, uses];

export const policyFeatures: Extension = [features, scenariosFollowRenaming];

export const RUN: Record<CommandName, Command> = {
  suggest: openSuggestions,
  fix: openQuickFixes,
  explain: explainAtCursor,
  definition: goToDefinition,
  rename: startRenaming,
  comment: toggleComment,
  format,
  search: openSearchPanel,
  undo,
  redo,
};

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
