import type { Point, Size } from '../layout/drawing.ts';
import { LARGEST_ZOOM, zoomToFit, zoomToRead } from '../layout/fit-zoom.ts';

/** The zoom, and the margins that centre a drawing which is smaller than its viewport. */
export interface Camera extends Point {
  readonly zoom: number;
}

/** The user's own zoom: a factor, or all of whatever is drawn. */
export type ChosenZoom = number | 'fit';

const TOP_MARGIN = 16;

/** Room for a scroll bar, so that one appearing does not call for another. */
export function usable({ width, height }: Size): Size {
  return { width: Math.max(1, width - 16), height: Math.max(1, height - 8) };
}

/**
 * Frames a drawing. After a small edit it stays where it was: it zooms out only when it must, and zooms in or
 * centres again only when that gains much.
 */
export function aimCamera(drawing: Size, viewport: Size, previous?: Camera, chosen?: ChosenZoom): Camera {
  const room = usable(viewport);
  const best = chosen === 'fit' ? zoomToFit(drawing, room, LARGEST_ZOOM) : zoomToRead(drawing, room);
  const steady = previous && previous.zoom <= best && previous.zoom * 1.2 > best ? previous.zoom : best;
  const zoom = typeof chosen === 'number' ? chosen : steady;
  const margin = (free: number, old: number | undefined): number => {
    const centred = Math.max(0, Math.round(free / 2));
    return old !== undefined && zoom === previous?.zoom && old <= Math.max(0, free) && Math.abs(old - centred) < 90
      ? old
      : centred;
  };
  const spare = viewport.width - drawing.width * zoom;
  const scrolls = drawing.height * zoom > viewport.height;
  return {
    zoom,
    x: margin(scrolls ? spare - 16 : spare, previous?.x),
    // Near the top, so that a new role has room to appear under the others.
    y: margin(Math.min(2 * TOP_MARGIN, viewport.height - drawing.height * zoom), previous?.y),
  };
}
