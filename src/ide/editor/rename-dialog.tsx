import type { EditorView } from '@codemirror/view';
import { type ReactElement, useEffect, useState } from 'react';
import { findName, listUses } from '../../service/text-service.ts';
import { TextField } from '../widgets/field.tsx';
import { FormDialog } from '../widgets/form-dialog.tsx';
import { serviceOf } from './editor-service.ts';
import { dispatchRenaming, stopRenaming, useRenaming } from './rename.ts';

interface RenameDialogProps {
  readonly view: EditorView;
  readonly offset: number;
}

/** Shows the dialog while a name is being changed, in the policy's editor or in another. */
export function Renamer({ policyView }: { readonly policyView: EditorView }): ReactElement | undefined {
  const { view = policyView, offset } = useRenaming();
  useEffect(() => stopRenaming, []);
  return offset === undefined ? undefined : <RenameDialog view={view} offset={offset} />;
}

function RenameDialog({ view, offset }: RenameDialogProps): ReactElement {
  const [service] = useState(() => serviceOf(view.state));
  const old = findName(service, offset);
  const { length } = listUses(service, old);
  const where = old?.kind === 'actor' ? 'this scenario' : 'the policy, and in the scenarios';
  const [name, setName] = useState(old?.spelling ?? '');
  const [refusal, setRefusal] = useState<string>();

  function rename(): void {
    const renaming =
      service.text === view.state.doc.toString()
        ? service.rename(offset, name)
        : { refusal: 'The text has changed meanwhile. Close this, and try again.' };
    if ('refusal' in renaming) {
      setRefusal(renaming.refusal.replaceAll('`', ''));
    } else {
      dispatchRenaming(view, renaming.edits);
      stopRenaming();
    }
  }

  return (
    <FormDialog title={`Rename the ${old?.kind}`} submit="Rename" onSubmit={rename} onClose={stopRenaming}>
      <TextField
        label="New name"
        hint={`It changes in ${length === 1 ? 'one place' : `${length} places`} in ${where}. Quotes are added if it needs them.`}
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
