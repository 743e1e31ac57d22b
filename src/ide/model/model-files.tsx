import { Download, FileCode, Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { toast } from 'sonner';
import type { ModelFile } from '../../workspace/project.ts';
import { nameAfterFile } from '../../workspace/project-name.ts';
import { updateProject, useProject } from '../projects/project-store.ts';
import { IconButton } from '../widgets/button.tsx';
import { Card } from '../widgets/card.tsx';
import { download } from '../widgets/download.ts';
import { UNDO_MS } from './accept-import.ts';
import { ChooseModelsButton } from './choose-models-button.tsx';
import { LinkCallsButton } from './link-calls-button.tsx';
import './file-list.css';

/** The files that the project keeps. */
export function ModelFiles({ hasQuestions }: { readonly hasQuestions: boolean }): ReactElement {
  const files = useProject((project) => project.models);
  const actions = (
    <>
      {hasQuestions && <LinkCallsButton />}
      <ChooseModelsButton small destination="present">
        Add or update files…
      </ChooseModelsButton>
    </>
  );
  return (
    <Card title="Files" actions={actions}>
      <ul className="file-list">
        {files.map((file) => (
          <li key={file.name}>
            <FileCode aria-hidden />
            <span>{file.name}</span>
            <IconButton
              small
              icon={Download}
              label={`Download ${file.name}`}
              onClick={() => download(nameAfterFile(file.name), 'bpmn', file.xml, 'application/xml')}
            />
            <IconButton small icon={Trash2} label={`Remove ${file.name}`} onClick={() => removeFile(file)} />
          </li>
        ))}
      </ul>
      <p className="muted">They are kept with this project and in its project file, but never in a link.</p>
    </Card>
  );
}

function removeFile(file: ModelFile): void {
  const { id, models } = useProject.getState();
  updateProject({ models: models.filter((each) => each !== file) });
  const undo = (): void => {
    const now = useProject.getState();
    const others = (now.id === id ? now.models : models).filter(({ name }) => name !== file.name);
    updateProject({ models: others.toSpliced(models.indexOf(file), 0, file) }, id);
  };
  toast(`Removed ${file.name}. The policy is unchanged.`, {
    duration: UNDO_MS,
    action: { label: 'Undo', onClick: undo },
  });
}
