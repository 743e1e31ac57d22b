import { type ReactElement, useState } from 'react';
import { listOtherNames } from '../../workspace/create-workspace.ts';
import { freeName, isNameTaken, MAX_NAME_LENGTH, UNTITLED } from '../../workspace/project-name.ts';
import { TextField } from '../widgets/field.tsx';
import { FormDialog } from '../widgets/form-dialog.tsx';
import type { Closable } from './lazy-dialog.tsx';
import { createProject } from './project-actions.ts';
import { updateProject, useProject, useWorkspace } from './project-store.ts';

export function CreateDialog({ onClose }: Closable): ReactElement {
  const taken = useTakenNames();
  return (
    <NameDialog
      title="New project"
      verb="Create"
      first={freeName(UNTITLED, taken)}
      taken={taken}
      onName={createProject}
      onClose={onClose}
    />
  );
}

export function RenameDialog({ onClose }: Closable): ReactElement {
  const { id, name } = useProject();
  const taken = useTakenNames(id);
  return (
    <NameDialog
      title="Rename the project"
      verb="Rename"
      first={name}
      taken={taken}
      onName={(name) => updateProject({ name })}
      onClose={onClose}
    />
  );
}

function useTakenNames(ownId?: string): string[] {
  return listOtherNames(useWorkspace().state?.projects ?? [], ownId);
}

interface NameDialogProps extends Closable {
  readonly title: string;
  readonly verb: string;
  readonly first: string;
  readonly taken: readonly string[];
  readonly onName: (name: string) => void;
}

function NameDialog({ title, verb, first, taken, onName, onClose }: NameDialogProps): ReactElement {
  const [name, setName] = useState(first);
  const error = name.trim() && isNameTaken(name, taken) ? 'Another project has this name.' : undefined;

  function submit(): void {
    onName(name);
    onClose();
  }

  return (
    <FormDialog
      title={title}
      submit={verb}
      disabled={!name.trim() || error !== undefined}
      onSubmit={submit}
      onClose={onClose}
    >
      <TextField
        label="Name"
        error={error}
        value={name}
        maxLength={MAX_NAME_LENGTH}
        onFocus={(event) => event.target.select()}
        onChange={(event) => setName(event.target.value)}
      />
    </FormDialog>
  );
}
