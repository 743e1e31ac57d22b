import cytoscape, { type ElementDefinition } from 'cytoscape';
import type { Point } from '../layout/drawing.ts';
import { createStylesheet, listElements } from './cytoscape-elements.ts';
import { drawDirectly } from './draw-directly.ts';
import type { Scene } from './scene.ts';

/** A Cytoscape canvas that shows scenes. */
export interface Stage {
  /** Changes only what differs, a slice at a time so that typing never waits. Resolves once nothing is left to do. */
  show(scene: Scene): Promise<void>;
  look(zoom: number, pan: Point): void;
  /** Call when the canvas may have moved on the page. */
  measure(): void;
  toPng(): Promise<Blob>;
  destroy(): void;
}

const SLICE = 100;
/** Browsers refuse larger canvases. */
const MOST_PIXELS = { side: 16_000, area: 16_000_000 } as const;

export function createStage(container: HTMLElement, font: string, onTap: (id: string | undefined) => void): Stage {
  const cy = cytoscape({
    container,
    style: createStylesheet(font),
    layout: { name: 'preset' },
    // The page scrolls and zooms it, so that wheels, fingers and keys all behave as they do elsewhere.
    userPanningEnabled: false,
    userZoomingEnabled: false,
    boxSelectionEnabled: false,
    autoungrabify: true,
    autounselectify: true,
  });
  drawDirectly(cy);
  cy.on('tap', ({ target }) => onTap(target === cy ? undefined : target.id()));
  cy.on('mouseover mouseout', 'node', ({ type, target }) => {
    container.title = type === 'mouseover' ? target.data('title') : '';
    container.style.cursor = type === 'mouseover' ? 'pointer' : '';
  });

  // A script's font is fetched when a label first uses it, and a canvas does not redraw by itself.
  const redraw = (): void => void cy.forceRender();
  document.fonts.addEventListener('loadingdone', redraw);

  const shown = new Map<string, string>();
  let queue: (() => void)[] = [];
  let working: Promise<void> = Promise.resolve();

  const put = (id: string, element: ElementDefinition, signature: string): void => {
    const present = cy.getElementById(id);
    if (present.empty()) cy.add(element);
    else if (element.position) present.data(element.data).position(element.position);
    else present.data(element.data);
    shown.set(id, signature);
  };
  const drop = (id: string): void => {
    for (const element of cy.getElementById(id).remove()) shown.delete(element.id());
  };
  const work = async (): Promise<void> => {
    while (queue.length > 0 && !cy.destroyed()) {
      cy.batch(() => {
        for (const change of queue.splice(0, SLICE)) change();
      });
      // The pause lets Cytoscape draw this slice before the next adds to its work.
      if (queue.length > 0) await new Promise((resume) => requestAnimationFrame(() => setTimeout(resume)));
    }
  };

  return {
    show(scene): Promise<void> {
      const wanted = new Map(listElements(scene).map((element) => [element.data.id ?? '', element]));
      queue = [...shown.keys()].filter((id) => !wanted.has(id)).map((id) => () => drop(id));
      for (const [id, element] of wanted) {
        const signature = JSON.stringify(element);
        if (shown.get(id) !== signature) queue.push(() => put(id, element, signature));
      }
      working = working.then(work);
      return working;
    },
    look(zoom, pan): void {
      // Cytoscape would redraw even if nothing has moved.
      if (zoom !== cy.zoom() || pan.x !== cy.pan().x || pan.y !== cy.pan().y) cy.viewport({ zoom, pan });
    },
    measure: () => void cy.resize(),
    async toPng(): Promise<Blob> {
      await working;
      const { w, h } = cy.elements().boundingBox();
      const scale = Math.min(3, MOST_PIXELS.side / Math.max(w, h), Math.sqrt(MOST_PIXELS.area / (w * h)));
      return cy.png({ output: 'blob-promise', full: true, maxWidth: w * scale, maxHeight: h * scale });
    },
    destroy(): void {
      document.fonts.removeEventListener('loadingdone', redraw);
      cy.destroy();
    },
  };
}
