import { BPMN_NAMESPACE } from '../scan-xml.ts';

type Attributes = Record<string, string | number | undefined>;

const NAMESPACES = {
  xmlns: BPMN_NAMESPACE,
  'xmlns:bpmndi': 'http://www.omg.org/spec/BPMN/20100524/DI',
  'xmlns:dc': 'http://www.omg.org/spec/DD/20100524/DC',
  'xmlns:di': 'http://www.omg.org/spec/DD/20100524/DI',
  'xmlns:camunda': 'http://camunda.org/schema/1.0/bpmn',
  'xmlns:zeebe': 'http://camunda.org/schema/zeebe/1.0',
};

export const MULTI = '<multiInstanceLoopCharacteristics/>';

export function tag(name: string, attributes: Attributes, ...children: string[]): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${escapeText(String(value))}"`,
  );
  return `<${name}${written.join('')}>${children.join('\n')}</${name}>`;
}

export function definitions(...children: string[]): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${tag('definitions', NAMESPACES, '', ...children, '')}\n`;
}

export function process(id: string, ...children: string[]): string {
  return tag('process', { id }, '', ...children, '');
}

export function pool(name: string | undefined, processRef: string | undefined, ...children: string[]): string {
  return tag('collaboration', {}, tag('participant', { name, processRef }, ...children));
}

export function lanes(...children: string[]): string {
  return tag('laneSet', {}, ...children);
}

export function lane(name: string | undefined, nodes: readonly string[], ...inner: string[]): string {
  const nested = inner.length > 0 ? [tag('childLaneSet', {}, ...inner)] : [];
  return tag('lane', { name }, ...nodes.map((id) => tag('flowNodeRef', {}, escapeText(id))), ...nested);
}

/** A user task whose id is its name. */
export function task(name: string, ...children: string[]): string {
  return tag('userTask', { id: name, name }, ...children);
}

export function call(name: string, calledElement?: string, ...children: string[]): string {
  return tag('callActivity', { id: name, name, calledElement }, ...children);
}

/** A choreography whose participants' ids are their names. One written `Name*` may be many. */
export function choreography(id: string, participants: readonly string[], ...children: string[]): string {
  const declared = participants.map((written) => {
    const name = written.replace(/\*$/, '');
    return tag(
      'participant',
      { id: name, name },
      tag('participantMultiplicity', { maximum: name === written ? 1 : 2 }),
    );
  });
  return tag('choreography', { id }, ...declared, ...children);
}

/** A choreography task whose id is its name. `flows` are the ids of its message flows. */
export function exchange(name: string, initiator: string, other: string, ...flows: string[]): string {
  return tag(
    'choreographyTask',
    { id: name, name, initiatingParticipantRef: initiator },
    ...[other, initiator].map((id) => tag('participantRef', {}, id)),
    ...flows.map((id) => tag('messageFlowRef', {}, id)),
  );
}

export function documentation(text: string): string {
  return tag('documentation', {}, escapeText(text));
}

export function note(role: string): string {
  return documentation(`@ ${role} @`);
}

export function flow(sourceRef: string, targetRef: string): string {
  return tag('sequenceFlow', { id: `${sourceRef} to ${targetRef}`, sourceRef, targetRef });
}

export function shape(bpmnElement: string, x: number, y: number, width = 100, height = 80): string {
  return tag('bpmndi:BPMNShape', { bpmnElement }, tag('dc:Bounds', { x, y, width, height }));
}

export function diagram(bpmnElement: string, ...shapes: string[]): string {
  return tag('bpmndi:BPMNDiagram', {}, tag('bpmndi:BPMNPlane', { bpmnElement }, ...shapes));
}

/** A diagram with the elements side by side. */
export function row(root: string, ...elements: string[]): string {
  return diagram(root, ...elements.map((element, index) => shape(element, 170 * index, 0)));
}

function escapeText(text: string): string {
  return text.replace(/[&<>"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}
