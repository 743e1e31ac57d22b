import type { Extension } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import type { ReactElement, Ref } from 'react';
import { isWrittenHere, updateProject, useProject, useWorkspace } from '../projects/project-store.ts';
import { CodeEditor } from './code-editor.tsx';

const keys = new Map<string, string>();
let count = 0;

/**
 * A key for whatever edits the open project. Each project has its own, so that undo never reaches into another. Where
 * a conflict moves this tab's text into a copy, the key goes with it, and so do the focus, the cursor and the history.
 */
export function useEditingKey(): string {
  const id = useProject((project) => project.id);
  let key = keys.get(id);
  if (key === undefined) {
    const origin = useWorkspace.getState().state?.conflictsWith ?? '';
    key = keys.get(origin) ?? String(++count);
    keys.delete(origin);
    keys.set(id, key);
  }
  return key;
}

interface ProjectEditorProps {
  readonly field: 'policy' | 'scenarios';
  readonly label: string;
  readonly extensions: Extension;
  readonly ref: Ref<EditorView | undefined>;
}

/** An editor of one of the open project's texts. Whatever holds it takes `useEditingKey()` as its key. */
export function ProjectEditor({ field, ...rest }: ProjectEditorProps): ReactElement {
  const id = useProject((project) => project.id);
  const text = useProject((project) => project[field]);
  const key = useEditingKey();
  return (
    <CodeEditor
      {...rest}
      text={text}
      isOwn={isWrittenHere(field)}
      onChange={(changed) => updateProject({ [field]: changed }, id)}
      resumes={`${field} ${key}`}
    />
  );
}
