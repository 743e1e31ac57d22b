import { Maximize, ZoomIn, ZoomOut } from 'lucide-react';
import {
  type PointerEvent,
  type ReactElement,
  type Ref,
  useEffect,
  useEffectEvent,
  useImperativeHandle,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import { IconButton } from '../../widgets/button.tsx';
import type { PictureSource } from '../export-menu.tsx';
import type { Box, Size } from '../layout/drawing.ts';
import { LARGEST_ZOOM, zoomToFit } from '../layout/fit-zoom.ts';
import { aimCamera, type Camera, type ChosenZoom, usable } from './camera.ts';
import { createStage, type Stage } from './create-stage.ts';
import type { Scene } from './scene.ts';
import { writeSvg } from './write-svg.ts';

/** A box that is scrolled into view whenever its key changes. */
export interface Focus extends Box {
  readonly key: string;
}

interface NetCanvasProps {
  readonly scene: Scene;
  readonly viewport: Size;
  /** What a screen reader says in place of the picture. */
  readonly label: string;
  /** Whether a newer scene is on its way. */
  readonly stale: boolean;
  readonly focus?: Focus;
  readonly onTap: (id: string | undefined) => void;
  readonly ref: Ref<PictureSource>;
}

const ZOOM_STEP = 1.25;
const TAP_SLACK = 10;

/** A scene in a box that scrolls. The canvas is only as large as the box, and is redrawn as that scrolls. */
export function NetCanvas({ scene, viewport, label, stale, focus, onTap, ref }: NetCanvasProps): ReactElement {
  const scroller = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLDivElement>(null);
  const [stage, setStage] = useState<Stage>();
  const [drawn, setDrawn] = useState<Scene>();
  const [chosen, setChosen] = useState<ChosenZoom>();
  const [previous, setPrevious] = useState<{ camera: Camera; width: number }>();
  const camera = aimCamera(scene, viewport, previous?.width === viewport.width ? previous.camera : undefined, chosen);
  const { zoom, x, y } = camera;
  if (
    previous?.camera.zoom !== zoom ||
    previous.camera.x !== x ||
    previous.camera.y !== y ||
    previous.width !== viewport.width
  ) {
    setPrevious({ camera, width: viewport.width });
  }

  // The drawing scrolls along with the pointer, so Cytoscape takes a drag for a tap.
  const dragged = useRef(0);
  const tap = useEffectEvent((id: string | undefined) => dragged.current <= TAP_SLACK && onTap(id));
  useEffect(() => {
    const [box, container] = [scroller.current, canvas.current];
    if (!box || !container) return;
    const created = createStage(container, scene.font, tap);
    const observer = new ResizeObserver(() => {
      Object.assign(container.style, { width: `${box.clientWidth}px`, height: `${box.clientHeight}px` });
      created.measure();
    });
    observer.observe(box);
    setStage(created);
    return () => {
      observer.disconnect();
      created.destroy();
    };
  }, [scene.font]);
  useImperativeHandle(ref, () => ({ toPng: () => stage?.toPng(), toSvg: () => writeSvg(scene) }), [stage, scene]);
  useEffect(() => {
    void stage?.show(scene).then(() => setDrawn(scene));
  }, [stage, scene]);

  const follow = (): void => {
    const box = scroller.current;
    if (box) stage?.look(zoom, { x: x - box.scrollLeft, y: y - box.scrollTop });
  };
  // The point of the drawing that a change of zoom keeps in the middle.
  const middle = useRef<{ x: number; y: number }>(undefined);
  useLayoutEffect(() => {
    const kept = middle.current;
    if (kept)
      scroller.current?.scrollTo(kept.x * zoom + x - viewport.width / 2, kept.y * zoom + y - viewport.height / 2);
    middle.current = undefined;
    follow();
  });

  const zoomBy = (factor: number): void => {
    const box = scroller.current;
    if (!box) return;
    middle.current = {
      x: (box.scrollLeft + viewport.width / 2 - x) / zoom,
      y: (box.scrollTop + viewport.height / 2 - y) / zoom,
    };
    setChosen(Math.min(LARGEST_ZOOM, Math.max(Math.min(0.3, zoomToFit(scene, usable(viewport))), zoom * factor)));
  };
  const pinch = useEffectEvent((event: WheelEvent) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoomBy(ZOOM_STEP ** (-Math.max(-30, Math.min(30, event.deltaY)) / 30));
  });
  useEffect(() => {
    const box = scroller.current;
    // React's own wheel listener is passive, and so could not stop the page from zooming too.
    box?.addEventListener('wheel', pinch, { passive: false });
    return () => box?.removeEventListener('wheel', pinch);
  }, []);

  const reveal = useEffectEvent(() => {
    const box = scroller.current;
    if (!box || !focus) return;
    const nearest = (now: number, start: number, length: number, room: number): number =>
      Math.min(start - 16, Math.max(now, start + length + 16 - room));
    box.scrollTo(
      nearest(box.scrollLeft, x + focus.x * zoom, focus.width * zoom, box.clientWidth),
      nearest(box.scrollTop, y + focus.y * zoom, focus.height * zoom, box.clientHeight),
    );
  });
  const focusKey = focus?.key;
  // There is no focus while an edit is laid out, and the same one afterwards is no reason to move.
  const revealed = useRef<string>(undefined);
  useEffect(() => {
    if (!focusKey || focusKey === revealed.current) return;
    revealed.current = focusKey;
    reveal();
  }, [focusKey]);

  const drag = ({ pointerType, buttons, movementX, movementY, target }: PointerEvent): void => {
    if (buttons === 1) dragged.current += Math.hypot(movementX, movementY);
    if (pointerType === 'mouse' && buttons === 1 && target instanceof HTMLCanvasElement)
      scroller.current?.scrollBy(-movementX, -movementY);
  };
  const fit = (): void => {
    setChosen('fit');
    setPrevious(undefined);
  };

  return (
    <>
      <div
        ref={scroller}
        className="net-scroller"
        role="img"
        aria-label={label}
        aria-busy={stale || drawn !== scene}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: a box that scrolls must take the keyboard
        tabIndex={0}
        onScroll={follow}
        onPointerDown={() => {
          dragged.current = 0;
          stage?.measure();
        }}
        onPointerCancel={() => {
          dragged.current = Infinity;
        }}
        onPointerEnter={() => stage?.measure()}
        onPointerMove={drag}
      >
        <div
          className="net-sheet"
          style={{ width: Math.floor(x + scene.width * zoom), height: Math.floor(y + scene.height * zoom) }}
        >
          <div className="net-window">
            <div ref={canvas} className="net-canvas" />
          </div>
        </div>
      </div>
      <div className="net-zoom">
        <IconButton small icon={ZoomOut} label="Zoom out" onClick={() => zoomBy(1 / ZOOM_STEP)} />
        <IconButton small icon={Maximize} label="Zoom to fit" onClick={fit} />
        <IconButton small icon={ZoomIn} label="Zoom in" onClick={() => zoomBy(ZOOM_STEP)} />
      </div>
    </>
  );
}
