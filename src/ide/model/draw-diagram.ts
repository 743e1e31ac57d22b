import Viewer from 'bpmn-js/lib/Viewer';
import type { BpmnDiagram } from 'bpmn-moddle';
import type Canvas from 'diagram-js/lib/core/Canvas';
import type ElementRegistry from 'diagram-js/lib/core/ElementRegistry';
import type Overlays from 'diagram-js/lib/features/overlays/Overlays';
import type Selection from 'diagram-js/lib/features/selection/Selection';
import type { Shape } from 'diagram-js/lib/model/Types';
import { alignLanes } from '../../bpmn/align-lanes.ts';
import { steerCanvas } from './steer-canvas.ts';

/** Room around a fitted diagram, in pixels. Below it there is more, for the bpmn.io mark. */
const MARGIN = 20;
const MARK_HEIGHT = 24;
const LEGIBLE_SCALE = 0.8;
/** Badges shrink with the diagram down to this scale. Beyond it they are cut short, so as not to cover each other. */
const LEAST_BADGE_SCALE = 0.55;
const BADGE_WIDTH = 150;
const LEAST_LABEL_WIDTH = 90;

// The viewer writes these into styles, so a change of theme needs no new drawing.
const COLOURS = {
  defaultFillColor: 'var(--surface)',
  defaultStrokeColor: 'var(--text-muted)',
  defaultLabelColor: 'var(--text)',
};

export interface Drawing {
  /** How many parts the viewer passed over. */
  readonly undrawn: number;
  /** Pins `badge` to an element and gives the element `classes`, until the result is called. */
  attach(element: string, badge: HTMLElement, classes: readonly string[]): () => void;
  show(element: string): void;
  zoom(factor: number): void;
  fit(): void;
}

interface Services {
  readonly canvas: Canvas;
  readonly elementRegistry: ElementRegistry;
  readonly overlays: Overlays;
  readonly selection: Selection;
}

/** Draws a diagram in `container`, where it stays until `signal` aborts. */
export async function drawDiagram(
  container: HTMLElement,
  xml: string,
  diagram: string,
  onClick: (element: string) => void,
  signal: AbortSignal,
): Promise<Drawing> {
  const viewer = new Viewer<Services>({ container, bpmnRenderer: COLOURS });
  signal.addEventListener('abort', () => viewer.destroy());
  viewer.on<{ definitions?: { diagrams?: BpmnDiagram[] } }>('import.parse.complete', ({ definitions }) => {
    alignLanes(definitions?.diagrams ?? []);
    widenLabels(definitions?.diagrams ?? []);
  });
  const { warnings } = await viewer.importXML(xml, diagram);
  signal.throwIfAborted();
  const canvas = viewer.get('canvas');
  const overlays = viewer.get('overlays');
  const findShape = (id: string): Shape | undefined => viewer.get('elementRegistry').get(id) as Shape | undefined;

  function centre(box: { x: number; y: number; width: number; height: number }, scale: number): void {
    const { width, height } = canvas.getSize();
    const x = box.x + (box.width - width / scale) / 2;
    const y = box.y + (box.height - (height - MARK_HEIGHT) / scale) / 2;
    canvas.viewbox({ x, y, width: width / scale, height: height / scale });
  }
  function fit(): void {
    // It also makes the canvas measure the diagram afresh.
    canvas.resized();
    const { inner, outer } = canvas.viewbox();
    const across = (outer.width - 2 * MARGIN) / inner.width;
    const scale = Math.min(1.1, across, (outer.height - 2 * MARGIN - MARK_HEIGHT) / inner.height);
    if (scale > 0) centre(inner, scale);
    // Until the user moves it, the diagram follows the size of its panel.
    container.toggleAttribute('data-fitted', true);
  }
  viewer.on('canvas.viewbox.changed', () => {
    container.toggleAttribute('data-fitted', false);
    container.style.setProperty(
      '--diagram-badge-width',
      `${BADGE_WIDTH * Math.min(1, canvas.zoom() / LEAST_BADGE_SCALE)}px`,
    );
  });
  // Last, after the viewer has restored where it last stood in a sub-process.
  viewer.on('root.set', 1, fit);
  const { inner } = canvas.viewbox();
  container.style.setProperty('--diagram-shape', `${inner.width} / ${inner.height + 4 * MARK_HEIGHT}`);
  const resizes = new ResizeObserver(() => {
    if (container.hasAttribute('data-fitted')) fit();
    else canvas.resized();
  });
  resizes.observe(container);
  signal.addEventListener('abort', () => resizes.disconnect());
  fit();

  const { zoom, wasDragged } = steerCanvas(canvas, fit, signal);
  viewer.on<{ element: Shape }>('element.click', ({ element }) => {
    if (!wasDragged()) onClick(element.id);
  });

  return {
    // The reader's own warnings, such as a reference to nothing, have no bearing on the picture.
    undrawn: (warnings as unknown as { context?: { element?: unknown } }[]).filter((each) => each.context?.element)
      .length,
    zoom,
    fit,
    attach(element, badge, classes): () => void {
      const shape = signal.aborted ? undefined : findShape(element);
      if (!shape) return () => {};
      const id = overlays.add(shape, {
        html: badge,
        position: { top: 0, left: shape.width / 2 },
        scale: { min: LEAST_BADGE_SCALE },
      });
      for (const name of classes) canvas.addMarker(shape, name);
      return () => {
        if (signal.aborted) return;
        overlays.remove(id);
        for (const name of classes) canvas.removeMarker(shape, name);
      };
    },
    show(element): void {
      let shape = findShape(element);
      // A task inside a collapsed sub-process may have a place in the file and none on the screen.
      while (shape?.hidden) shape = shape.parent as Shape | undefined;
      const root = shape && canvas.findRoot(shape);
      if (!shape || !root) return;
      canvas.setRootElement(root);
      viewer.get('selection').select(shape);
      centre(shape, Math.max(canvas.zoom(), LEGIBLE_SCALE));
    },
  };
}

/** A modeller sizes each label for its own font, and in another font the words would break in the middle. */
function widenLabels(diagrams: readonly BpmnDiagram[]): void {
  for (const { label } of diagrams.flatMap(({ plane }) => plane?.planeElement ?? [])) {
    const bounds = label?.bounds;
    if (!bounds || bounds.width >= LEAST_LABEL_WIDTH) continue;
    Object.assign(bounds, { x: bounds.x + (bounds.width - LEAST_LABEL_WIDTH) / 2, width: LEAST_LABEL_WIDTH });
  }
}
