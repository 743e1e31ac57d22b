import type Canvas from 'diagram-js/lib/core/Canvas';

const KEY_STEP = 60;
const DRAG_THRESHOLD = 4;

interface Steering {
  zoom(factor: number): void;
  /** Whether the latest press moved the diagram, and so was no click. */
  wasDragged(): boolean;
}

/**
 * Moves the diagram by mouse, finger and keys. The viewer's own navigation knows no touch, and takes the wheel from the
 * page that it scrolls in.
 */
export function steerCanvas(canvas: Canvas, fit: () => void, signal: AbortSignal): Steering {
  const surface = canvas.getContainer().querySelector(':scope > svg') as SVGSVGElement;
  surface.setAttribute('role', 'img');
  surface.setAttribute('aria-label', 'The diagram. Arrow keys move it, plus and minus zoom, and 0 fits it.');

  function zoom(factor: number, centre?: { x: number; y: number }): void {
    const { width, height } = canvas.getSize();
    const scale = canvas.zoom();
    canvas.zoom(Math.min(4, Math.max(Math.min(0.1, scale), scale * factor)), centre ?? { x: width / 2, y: height / 2 });
  }

  const keys = new Map<string, () => unknown>([
    ['ArrowLeft', () => canvas.scroll({ dx: KEY_STEP, dy: 0 })],
    ['ArrowRight', () => canvas.scroll({ dx: -KEY_STEP, dy: 0 })],
    ['ArrowUp', () => canvas.scroll({ dx: 0, dy: KEY_STEP })],
    ['ArrowDown', () => canvas.scroll({ dx: 0, dy: -KEY_STEP })],
    ['+', () => zoom(1.3)],
    ['=', () => zoom(1.3)],
    ['-', () => zoom(1 / 1.3)],
    ['0', fit],
  ]);
  function press(event: KeyboardEvent): void {
    const act = keys.get(event.key);
    if (!act || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    act();
  }

  /** A pinch on a trackpad arrives as the wheel with Ctrl. */
  function turn(event: WheelEvent): void {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const { left, top } = surface.getBoundingClientRect();
    const amount = Math.max(-25, Math.min(25, event.deltaY));
    zoom(Math.exp(-amount / 100), { x: event.clientX - left, y: event.clientY - top });
  }

  let last: PointerEvent | undefined;
  let dragged = false;
  function grab(event: PointerEvent): void {
    last = event.isPrimary && event.button === 0 ? event : undefined;
    dragged = false;
  }
  function drag(event: PointerEvent): void {
    if (event.buttons === 0) last = undefined;
    if (event.pointerId !== last?.pointerId) return;
    const [dx, dy] = [event.clientX - last.clientX, event.clientY - last.clientY];
    if (!dragged && Math.hypot(dx, dy) < DRAG_THRESHOLD) return;
    surface.setPointerCapture(event.pointerId);
    dragged = true;
    last = event;
    canvas.scroll({ dx, dy });
  }

  surface.addEventListener('keydown', press, { signal });
  surface.addEventListener('wheel', turn, { signal, passive: false });
  surface.addEventListener('pointerdown', grab, { signal });
  surface.addEventListener('pointermove', drag, { signal });
  return { zoom, wasDragged: () => dragged };
}
