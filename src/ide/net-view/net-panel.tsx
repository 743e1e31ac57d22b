import { type ReactElement, useRef, useState } from 'react';
import { setView, useView } from '../projects/view-store.ts';
import { Segmented } from '../widgets/segmented.tsx';
import { ExportMenu, type PictureSource } from './export-menu.tsx';
import { GameControls } from './game-controls.tsx';
import type { Picture } from './layout/drawing.ts';
import { NetPicture } from './net-picture.tsx';
import { NetSearch, useSearch } from './net-search.tsx';
import type { NetPanelProps } from './net-view.tsx';
import { NetText } from './text/net-text.tsx';
import { useCursorSubject } from './use-editor-link.ts';
import { useSnapshot } from './use-snapshot.ts';
import './net-panel.css';

const FORMS = [
  { value: 'net', label: 'Net' },
  { value: 'roles', label: 'Roles' },
  { value: 'text', label: 'Text' },
] as const;

export function NetPanel(props: NetPanelProps): ReactElement {
  const { policy, linked = false } = props;
  const cursor = useCursorSubject(props.reading, props.offset);
  const [snapshot, play] = useSnapshot(props);
  const form = useView(({ netForm }) => netForm ?? 'net');
  const asText = form === 'text';
  const [picture, setPicture] = useState<Picture>('net');
  if (!asText && form !== picture) setPicture(form);
  const search = useSearch(snapshot);
  const source = useRef<PictureSource>(null);

  return (
    <>
      <div className="net-toolbar">
        <Segmented label="Show as" options={FORMS} value={form} onChange={(netForm) => setView({ netForm })} />
        <GameControls snapshot={snapshot} play={play} offered={asText || picture === 'net'} />
        <NetSearch snapshot={snapshot} search={search} />
        <ExportMenu policy={policy} picture={source} />
      </div>
      <div className="net-body">
        {/* The picture stays under the text, so that it keeps its place and can still be exported. */}
        <NetPicture
          ref={source}
          snapshot={snapshot}
          picture={picture}
          linked={linked}
          cursor={cursor}
          search={search}
          covered={asText}
          onFire={play.fire}
        />
        {asText && <NetText snapshot={snapshot} linked={linked} cursor={cursor} search={search} onFire={play.fire} />}
      </div>
    </>
  );
}
