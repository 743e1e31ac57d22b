import type { EditorView } from '@codemirror/view';
import { type ReactElement, useEffect, useState } from 'react';
import { EditorStatus } from './editor-status.tsx';
import { reportLoadFailure } from './load-later.ts';
import { policyExtensions } from './policy-extensions.ts';
import { ProjectEditor, useEditingKey } from './project-editor.tsx';
import './editor-pane.css';

type Tools = typeof import('./editor-tools.tsx');

export function EditorPane(): ReactElement {
  const key = useEditingKey();
  const [tools, setTools] = useState<Tools>();
  useEffect(() => {
    import('./editor-tools.tsx').then(setTools, reportLoadFailure);
  }, []);
  return <PolicyPane key={key} tools={tools} />;
}

function PolicyPane({ tools }: { readonly tools: Tools | undefined }): ReactElement {
  const [view, setView] = useState<EditorView | null>();
  return (
    <div className="editor-pane">
      <div className="editor-toolbar">
        <h2>Policy</h2>
        {view && tools && <tools.EditorTools view={view} />}
      </div>
      <ProjectEditor ref={setView} field="policy" label="Policy" extensions={policyExtensions} />
      <EditorStatus view={view} />
    </div>
  );
}
