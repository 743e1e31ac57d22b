import type { BpmnElement } from 'bpmn-moddle';

/** The events, gateways and activities of a process or sub-process, nearest to its start first. Files have any order. */
export function orderNodes(container: BpmnElement): BpmnElement[] {
  const elements = container.flowElements ?? [];
  const nodes = new Set(elements.filter((element) => element.$instanceOf('bpmn:FlowNode')));
  const successors = new Map([...nodes].map((node): [BpmnElement, BpmnElement[]] => [node, []]));
  const entered = new Set<BpmnElement>();
  for (const element of elements) {
    const [from, to] = element.attachedToRef
      ? [element.attachedToRef, element]
      : [element.sourceRef, element.targetRef];
    if (!from || !to || !nodes.has(to)) continue;
    successors.get(from)?.push(to);
    entered.add(to);
  }
  const starts = [...nodes].filter((node) => node.$type === 'bpmn:StartEvent');
  const sources = [...nodes].filter((node) => !entered.has(node) && !node.triggeredByEvent);
  const ordered = new Set<BpmnElement>();
  for (const seed of [...starts, ...sources, ...nodes]) {
    const queue = [seed];
    for (const node of queue) {
      if (ordered.has(node)) continue;
      ordered.add(node);
      for (const next of successors.get(node) ?? []) queue.push(next);
    }
  }
  return [...ordered];
}
