import { FileCode } from 'lucide-react';
import type { ReactElement } from 'react';
import { hasChoreography } from '../../bpmn/model.ts';
import { Badge } from '../widgets/badge.tsx';
import type { LoadedModel } from './load-models.ts';
import './file-list.css';

interface ImportFilesProps {
  readonly fresh: readonly LoadedModel[];
  readonly kept: readonly LoadedModel[];
  /** The kept files that the project will still have. */
  readonly staying: readonly LoadedModel[];
  readonly onKeep: (name: string, stays: boolean) => void;
}

/** The files of an import, and a choice of which of the project's own stay. */
export function ImportFiles({ fresh, kept, staying, onKeep }: ImportFilesProps): ReactElement {
  const freshNames = new Set(fresh.map(({ file }) => file.name));
  return (
    <ul className="file-list" aria-label="Files">
      {fresh.map(({ file: { name }, model }) => (
        <li key={name}>
          <FileCode aria-hidden />
          <span>{name}</span>
          {kept.some(({ file }) => file.name === name) && <Badge tone="info">Replaces the earlier file</Badge>}
          {model.diagrams.length === 0 && <Badge>{hasChoreography(model) ? 'Choreography' : 'No diagram'}</Badge>}
        </li>
      ))}
      {kept
        .filter(({ file }) => !freshNames.has(file.name))
        .map((each) => {
          const stays = staying.includes(each);
          return (
            <li key={each.file.name}>
              <label>
                <input type="checkbox" checked={stays} onChange={() => onKeep(each.file.name, !stays)} />
                <span>Keep {each.file.name}</span>
              </label>
              {!stays && <Badge tone="warning">Will be removed</Badge>}
            </li>
          );
        })}
    </ul>
  );
}
