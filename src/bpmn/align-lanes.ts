import type { BpmnDiagram, BpmnElement } from 'bpmn-moddle';

/** A lane spans its pool, but for the name bands of the pool and of the lanes around it. */
const MOST_BAND_WIDTH = 100;

/** Moves horizontal lanes onto their pools. Bizagi measures a lane's x from its pool, and all else from the page. */
export function alignLanes(diagrams: readonly BpmnDiagram[]): void {
  for (const { plane } of diagrams) {
    const shapes = plane?.planeElement ?? [];
    const pools = new Map(
      shapes.flatMap(({ bpmnElement, bounds }) =>
        bpmnElement?.processRef ? [[bpmnElement.processRef, bounds] as const] : [],
      ),
    );
    for (const { bpmnElement, bounds, isHorizontal } of shapes) {
      if (bpmnElement?.$type !== 'bpmn:Lane' || !bounds || isHorizontal === false) continue;
      let owner: BpmnElement | undefined = bpmnElement;
      while (owner?.$type.startsWith('bpmn:Lane')) owner = owner.$parent;
      const pool = owner && pools.get(owner);
      const band = pool ? pool.width - bounds.width : -1;
      if (pool && band >= 0 && band <= MOST_BAND_WIDTH) Object.assign(bounds, { x: pool.x + band });
    }
  }
}
