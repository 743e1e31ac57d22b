import { FileUp } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { openFiles } from './open-files.ts';
import './drop-zone.css';

const EVENTS = ['dragenter', 'dragover', 'dragleave', 'drop'] as const;

/** Takes files dropped anywhere, before an editor can paste one into its text or the browser can leave the page. */
export function DropZone(): ReactElement | false {
  const [isOver, setOver] = useState(false);

  useEffect(() => {
    let entered: EventTarget | null = null;
    function follow(event: DragEvent): void {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      event.stopPropagation();
      if (event.type === 'dragenter') entered = event.target;
      // Entering the next element comes before leaving the last, so only leaving the latest one leaves the page.
      if (event.type !== 'dragleave' || event.target === entered) setOver(/enter|over/.test(event.type));
      if (event.type === 'drop') void openFiles([...event.dataTransfer.files]);
    }
    const listening = new AbortController();
    for (const type of EVENTS) addEventListener(type, follow, { capture: true, signal: listening.signal });
    return () => listening.abort();
  }, []);

  return (
    isOver && (
      <div className="drop-zone">
        <div>
          <FileUp aria-hidden />
          <h2>Drop to open</h2>
          <p className="muted">A policy, its scenarios, a project file or BPMN models. Nothing is overwritten.</p>
        </div>
      </div>
    )
  );
}
