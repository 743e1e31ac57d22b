import { type ReactElement, useState } from 'react';
import { MAX_NAME_LENGTH } from '../../workspace/project-name.ts';
import { TextField } from '../widgets/field.tsx';
import { FormDialog } from '../widgets/form-dialog.tsx';
import type { Closable } from './lazy-dialog.tsx';
import { createProject } from './project-actions.ts';
import { updateProject, useProject } from './project-store.ts';

export function CreateDialog({ onClose }: Closable): ReactElement {
  return <NameDialog title="New project" verb="Create" first="Untitled" onName={createProject} onClose={onClose} />;
}

export function RenameDialog({ onClose }: Closable): ReactElement {
  return (
    <NameDialog
      title="Rename the project"
      verb="Rename"
      first={useProject.getState().name}
      onName={(name) => updateProject({ name })}
      onClose={onClose}
    />
  );
}

interface NameDialogProps extends Closable {
  readonly title: string;
  readonly verb: string;
  readonly first: string;
  readonly onName: (name: string) => void;
}

function NameDialog({ title, verb, first, onName, onClose }: NameDialogProps): ReactElement {
  const [name, setName] = useState(first);

  function submit(): void {
    onName(name);
    onClose();
  }

  return (
    <FormDialog title={title} submit={verb} disabled={!name.trim()} onSubmit={submit} onClose={onClose}>
      <TextField
        label="Name"
        value={name}
        maxLength={MAX_NAME_LENGTH}
        onFocus={(event) => event.target.select()}
        onChange={(event) => setName(event.target.value)}
      />
    </FormDialog>
  );
}
