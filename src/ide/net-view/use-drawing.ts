import { useEffect, useRef, useState } from 'react';
import { useErrorBoundary } from 'react-error-boundary';
import type { Drawing } from './layout/drawing.ts';
import type { LayoutRequest } from './layout/lay-out.ts';
import { runInWorker } from './run-in-worker.ts';

interface LaidOut {
  readonly request: LayoutRequest;
  readonly drawing: Drawing;
}

/** A large policy is drawn again only at a pause in the typing. */
const PAUSE_MS = 200;
/** More than a line or two of text above the net can take from its height. */
const HEIGHT_SLACK = 100;

/** The newest layout that is ready, which may be of an earlier request. */
export function useDrawing(request: LayoutRequest | undefined): LaidOut | undefined {
  const { showBoundary } = useErrorBoundary();
  const [laidOut, setLaidOut] = useState<LaidOut>();
  const last = useRef<LaidOut>(undefined);

  useEffect(() => {
    if (!request) return;
    let wanted = true;
    const before = last.current;
    const alike = before && isAlike(before.request, request);
    const run = async (): Promise<void> => {
      const cuts = alike ? before.drawing.cuts : undefined;
      const drawing = await runInWorker((jobs) => jobs.layOut({ ...request, cuts }));
      if (!wanted) return;
      last.current = { request, drawing };
      setLaidOut(last.current);
    };
    const edited = before?.drawing.large && before.request.policy !== request.policy;
    const timer = setTimeout(() => run().catch(showBoundary), edited ? PAUSE_MS : 0);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [request, showBoundary]);

  return laidOut;
}

/** Whether the columns of one drawing are worth keeping in the other. */
function isAlike(a: LayoutRequest, b: LayoutRequest): boolean {
  const sameRoom =
    a.viewport.width === b.viewport.width && Math.abs(a.viewport.height - b.viewport.height) < HEIGHT_SLACK;
  return sameRoom && a.picture === b.picture;
}
