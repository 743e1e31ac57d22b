import type { BoundingBox12, Core, SingularElementArgument } from 'cytoscape';

type Draw = (
  context: CanvasRenderingContext2D,
  elements: SingularElementArgument[],
  ratio?: number,
  extent?: BoundingBox12,
) => void;

/**
 * Makes Cytoscape draw what is in view, and nothing else. Left alone, it paints the whole graph into bitmaps and
 * scales those, which blurs the labels and stalls typing beside a large net. It has no option for this, so its
 * version is pinned; if it renames the method, it goes back to its bitmaps.
 */
export function drawDirectly(cy: Core): void {
  const renderer = (cy as unknown as { renderer(): Record<'drawElements' | 'drawLayeredElements', Draw> }).renderer();
  renderer.drawLayeredElements = (context, elements, _, extent = cy.extent()): void => {
    const inView = elements.filter((element) => {
      const { x1, x2, y1, y2 } = element.boundingBox();
      return x1 <= extent.x2 && extent.x1 <= x2 && y1 <= extent.y2 && extent.y1 <= y2;
    });
    // Hinting spaces the letters unevenly at most zooms.
    context.textRendering = 'geometricPrecision';
    renderer.drawElements(context, inView);
  };
}
