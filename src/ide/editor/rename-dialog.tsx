import type { EditorView } from '@codemirror/view';
import { type ReactElement, useState } from 'react';
import { findUses } from '../../language/assist/find-uses.ts';
import { renameAt } from '../../language/assist/rename-at.ts';
import { TextField } from '../widgets/field.tsx';
import { FormDialog } from '../widgets/form-dialog.tsx';
import { analyzeState } from './analyze-state.ts';
import { dispatchRenaming, stopRenaming } from './policy-rename.ts';

interface RenameDialogProps {
  readonly view: EditorView;
  readonly offset: number;
}

export function RenameDialog({ view, offset }: RenameDialogProps): ReactElement {
  const [analysis] = useState(() => analyzeState(view.state));
  const uses = findUses(analysis, offset);
  const [name, setName] = useState(uses[0]?.spelling ?? '');
  const [refusal, setRefusal] = useState<string>();

  function rename(): void {
    const renaming =
      analysis.text === view.state.doc.toString()
        ? renameAt(analysis, offset, name)
        : { refusal: 'The policy has changed meanwhile. Close this, and try again.' };
    if ('refusal' in renaming) {
      setRefusal(renaming.refusal.replaceAll('`', ''));
    } else {
      dispatchRenaming(view, renaming.edits);
      stopRenaming();
    }
  }

  return (
    <FormDialog
      title={uses[0]?.role ? 'Rename the role' : 'Rename the scope'}
      submit="Rename"
      onSubmit={rename}
      onClose={stopRenaming}
    >
      <TextField
        label="New name"
        hint={`It changes in ${uses.length === 1 ? 'one place' : `${uses.length} places`} in the policy, and in the scenarios. Quotes are added if it needs them.`}
        error={refusal}
        value={name}
        onFocus={(event) => event.target.select()}
        onChange={(event) => {
          setName(event.target.value);
          setRefusal(undefined);
        }}
      />
    </FormDialog>
  );
}
