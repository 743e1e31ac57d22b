import type { EditorView } from '@codemirror/view';
import { type ReactElement, useEffect, useState } from 'react';
import { updateProject, useProject } from '../projects/project-store.ts';
import { CodeEditor } from './code-editor.tsx';
import { EditorStatus } from './editor-status.tsx';
import { reportLoadFailure } from './load-later.ts';
import { policyExtensions } from './policy-extensions.ts';
import './editor-pane.css';

type Tools = typeof import('./editor-tools.tsx');

export function EditorPane(): ReactElement {
  const id = useProject((project) => project.id);
  const [tools, setTools] = useState<Tools>();
  useEffect(() => {
    import('./editor-tools.tsx').then(setTools, reportLoadFailure);
  }, []);
  // Each project gets an editor of its own, so that undo never reaches into another.
  return <ProjectEditor key={id} id={id} tools={tools} />;
}

function ProjectEditor({ id, tools }: { readonly id: string; readonly tools: Tools | undefined }): ReactElement {
  const text = useProject((project) => project.policy);
  const [view, setView] = useState<EditorView | null>();
  return (
    <div className="editor-pane">
      <div className="editor-toolbar">
        <h2>Policy</h2>
        {view && tools && <tools.EditorTools view={view} />}
      </div>
      <CodeEditor
        ref={setView}
        label="Policy"
        text={text}
        onChange={(policy) => updateProject({ policy }, id)}
        extensions={policyExtensions}
      />
      <EditorStatus view={view} />
    </div>
  );
}
