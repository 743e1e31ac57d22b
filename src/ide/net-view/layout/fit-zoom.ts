import type { Size } from './drawing.ts';

export const LARGEST_ZOOM = 3;
/** A drawing is enlarged no more than this unless the user asks, so that it has room to grow. */
const LARGEST_UNASKED = 1.25;
/** Below this the text is hard to read, so a drawing scrolls instead. */
export const SMALLEST_LEGIBLE = 0.72;

/** The zoom at which all of the drawing shows. */
export function zoomToFit(drawing: Size, viewport: Size, largest = LARGEST_UNASKED): number {
  return Math.min(largest, viewport.width / drawing.width, viewport.height / drawing.height);
}

/** The zoom to start at: all of the drawing if that is legible, and otherwise its width. */
export function zoomToRead(drawing: Size, viewport: Size): number {
  const whole = zoomToFit(drawing, viewport);
  if (whole >= SMALLEST_LEGIBLE) return whole;
  return Math.max(0.6, Math.min(1, viewport.width / drawing.width));
}
