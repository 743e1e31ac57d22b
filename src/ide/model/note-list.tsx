import type { ReactElement } from 'react';
import { type ImportNote, NOTE_HEADINGS, type NoteCode, needsAttention } from '../../bpmn/import-note.ts';
import { Badge } from '../widgets/badge.tsx';
import { TONE_ICONS } from '../widgets/tone.ts';
import { useShortList } from './use-short-list.tsx';
import './note-list.css';

interface NoteListProps {
  readonly notes: readonly ImportNote[];
  readonly showFiles: boolean;
}

/** What was left out, renamed or no longer matches, by kind. The kinds to act on start open. */
export function NoteList({ notes, showFiles }: NoteListProps): ReactElement | undefined {
  if (notes.length === 0) return undefined;
  return (
    <div className="note-list">
      {[...new Set(notes.map((note) => note.code))].map((code) => (
        <NoteGroup key={code} code={code} notes={notes.filter((note) => note.code === code)} showFiles={showFiles} />
      ))}
    </div>
  );
}

function NoteGroup({ code, notes, showFiles }: NoteListProps & { readonly code: NoteCode }): ReactElement {
  const { shown, more } = useShortList(notes, 25);
  const tone = needsAttention(code) ? 'warning' : 'neutral';
  return (
    <details open={needsAttention(code)}>
      <summary>
        {NOTE_HEADINGS[code]}{' '}
        <Badge tone={tone} icon={TONE_ICONS[tone]}>
          {notes.length.toLocaleString('en')}
        </Badge>
      </summary>
      <ul>
        {shown.map(({ message, file }, index) => (
          <li key={index}>
            {message} {showFiles && file && <span className="muted">({file})</span>}
          </li>
        ))}
      </ul>
      {more}
    </details>
  );
}
