import type { EditorView } from '@codemirror/view';
import { type ReactElement, useState } from 'react';
import { updateProject, useProject } from '../projects/project-store.ts';
import { CodeEditor } from './code-editor.tsx';
import { EditorStatus } from './editor-status.tsx';
import { EditorToolbar } from './editor-toolbar.tsx';
import { policyExtensions } from './policy-extensions.ts';
import { useRenaming } from './policy-rename.ts';
import { RenameDialog } from './rename-dialog.tsx';
import './editor-pane.css';

/** Each project gets an editor of its own, so that undo never reaches into another. */
export function EditorPane(): ReactElement {
  const id = useProject((project) => project.id);
  return <ProjectEditor key={id} id={id} />;
}

function ProjectEditor({ id }: { readonly id: string }): ReactElement {
  const text = useProject((project) => project.policy);
  const { offset } = useRenaming();
  const [view, setView] = useState<EditorView | null>();
  return (
    <div className="editor-pane">
      <EditorToolbar view={view} />
      <CodeEditor
        ref={setView}
        label="Policy"
        text={text}
        onChange={(policy) => updateProject({ policy }, id)}
        extensions={policyExtensions}
      />
      <EditorStatus view={view} />
      {view && offset !== undefined && <RenameDialog view={view} offset={offset} />}
    </div>
  );
}
