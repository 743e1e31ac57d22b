import type { ReactElement } from 'react';
import { updateProject, useProject } from '../projects/project-store.ts';
import { CodeEditor } from './code-editor.tsx';
import { connectBridge } from './connect-bridge.ts';
import { policyLanguage } from './policy-language.ts';
import { analyzeOnce } from './reading-store.ts';
import { showDiagnostics } from './show-diagnostics.ts';
import './editor-pane.css';

const EXTENSIONS = [policyLanguage, connectBridge, showDiagnostics((text) => analyzeOnce(text).diagnostics)];

export function EditorPane(): ReactElement {
  const id = useProject((project) => project.id);
  const text = useProject((project) => project.policy);
  return (
    <CodeEditor
      key={id}
      label="Policy"
      text={text}
      onChange={(policy) => updateProject({ policy })}
      extensions={EXTENSIONS}
    />
  );
}
