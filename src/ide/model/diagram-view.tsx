import { Maximize2, Scan, ZoomIn, ZoomOut } from 'lucide-react';
import { type ReactElement, type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react';
import { createPortal } from 'react-dom';
import { IconButton } from '../widgets/button.tsx';
import { Notice } from '../widgets/notice.tsx';
import { type Drawing, drawDiagram } from './draw-diagram.ts';
import './diagram-view.css';

export interface DiagramMark {
  readonly element: string;
  readonly badge: ReactNode;
  readonly outline?: 'mine' | 'flagged';
  /** A short cut for the pointer. The rest of the page offers the same to the keyboard. */
  readonly onClick?: () => void;
}

interface DiagramViewProps {
  readonly xml: string;
  readonly diagram: string;
  readonly marks: readonly DiagramMark[];
  readonly spotlight: { readonly task?: { readonly element: string } };
}

/** One diagram in bpmn-js, with a badge on each marked element. */
export function DiagramView({ xml, diagram, marks, spotlight }: DiagramViewProps): ReactElement {
  const container = useRef<HTMLDivElement>(null);
  const [drawing, setDrawing] = useState<Drawing>();
  const [failure, setFailure] = useState<string>();
  const click = useEffectEvent((element: string) => marks.find((mark) => mark.element === element)?.onClick?.());

  useEffect(() => {
    if (!container.current) return;
    const ended = new AbortController();
    drawDiagram(container.current, xml, diagram, click, ended.signal).then(
      (drawn) => ended.signal.aborted || setDrawing(drawn),
      (error: Error) => ended.signal.aborted || setFailure(error.message),
    );
    return () => {
      ended.abort();
      setDrawing(undefined);
      setFailure(undefined);
    };
  }, [xml, diagram]);

  useEffect(() => {
    if (!drawing || !spotlight.task) return;
    container.current?.parentElement?.scrollIntoView({ block: 'nearest' });
    drawing.show(spotlight.task.element);
  }, [drawing, spotlight]);

  function toggleFullScreen(): void {
    if (document.fullscreenElement) void document.exitFullscreen();
    else void container.current?.parentElement?.requestFullscreen();
  }

  return (
    <>
      <div className="diagram-zoom">
        <IconButton icon={ZoomOut} label="Zoom out" onClick={() => drawing?.zoom(1 / 1.3)} />
        <IconButton icon={ZoomIn} label="Zoom in" onClick={() => drawing?.zoom(1.3)} />
        <IconButton icon={Scan} label="Fit the diagram" onClick={() => drawing?.fit()} />
        {document.fullscreenEnabled && <IconButton icon={Maximize2} label="Full screen" onClick={toggleFullScreen} />}
      </div>
      {failure !== undefined && (
        <div className="page">
          <Notice tone="warning" title="This diagram could not be drawn">
            Its tasks are listed below all the same. The viewer says: {failure}
          </Notice>
        </div>
      )}
      <div ref={container} className="diagram-view" hidden={failure !== undefined} />
      {drawing && drawing.undrawn > 0 && (
        <p className="diagram-gaps muted">Parts of this diagram are incomplete in the file, and are not drawn.</p>
      )}
      {drawing && marks.map((mark) => <Mark key={mark.element} drawing={drawing} {...mark} />)}
    </>
  );
}

function Mark({
  drawing,
  element,
  badge,
  outline,
  onClick,
}: DiagramMark & { readonly drawing: Drawing }): ReactElement {
  const [host] = useState(() => Object.assign(document.createElement('div'), { className: 'diagram-mark' }));
  const clickable = onClick !== undefined;
  useEffect(() => {
    const classes = [...(outline ? [`diagram-${outline}`] : []), ...(clickable ? ['diagram-clickable'] : [])];
    return drawing.attach(element, host, classes);
  }, [drawing, element, host, outline, clickable]);
  return createPortal(badge, host);
}
