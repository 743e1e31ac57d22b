import { Workflow } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import type { ModelFile } from '../../workspace/project.ts';
import { useProject } from '../projects/project-store.ts';
import { EmptyState } from '../widgets/empty-state.tsx';
import { Notice } from '../widgets/notice.tsx';
import { Progress } from '../widgets/progress.tsx';
import { RetryButton } from '../widgets/retry-button.tsx';
import { ChooseModelsButton } from './choose-models-button.tsx';
import { type Loading, loadKeptModels } from './load-models.ts';
import { ModelPage } from './model-page.tsx';
import { ModelSketch } from './model-sketch.tsx';

export function ModelStep(): ReactElement {
  const files = useProject((project) => project.models);
  const projectId = useProject((project) => project.id);
  const [attempt, setAttempt] = useState(0);
  if (files.length === 0) return <NoModel />;
  return <KeptModels key={`${projectId} ${attempt}`} files={files} onRetry={() => setAttempt(attempt + 1)} />;
}

function NoModel(): ReactElement {
  return (
    <EmptyState icon={Workflow} title="Start from a process model">
      <div className="stack">
        <p>
          Drop BPMN 2.0 files from Camunda, Signavio, Bizagi or another modeller anywhere on this page. They stay in
          your browser.
        </p>
        <div>
          <ChooseModelsButton variant="primary">Choose BPMN files…</ChooseModelsButton>
        </div>
        <ModelSketch />
        <p>Lanes become roles, call activities become scopes, and you see the draft before anything changes.</p>
        <p className="muted">
          A link never carries models. If this project came by one, ask its sender for the project file.
        </p>
      </div>
    </EmptyState>
  );
}

interface KeptModelsProps {
  readonly files: readonly ModelFile[];
  readonly onRetry: () => void;
}

function KeptModels({ files, onRetry }: KeptModelsProps): ReactElement {
  const [state, setState] = useState<Loading | Error>();
  useEffect(() => {
    let current = true;
    const show = (result: Loading | Error): void => {
      if (current) setState(result);
    };
    loadKeptModels(files).then(show, show);
    return () => {
      current = false;
    };
  }, [files]);

  if (state && !(state instanceof Error)) return <ModelPage {...state} />;
  return (
    <div className="page">
      {state ? (
        <Notice tone="danger" actions={<RetryButton onClick={onRetry} />}>
          {state.message}
        </Notice>
      ) : (
        <Progress label="Reading the models…" />
      )}
    </div>
  );
}
