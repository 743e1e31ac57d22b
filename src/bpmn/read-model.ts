import { type BpmnDiagram, type BpmnElement, BpmnModdle, type ParseWarning } from 'bpmn-moddle';
import { alignLanes } from './align-lanes.ts';
import { citeName, cleanName } from './clean-name.ts';
import type { ImportNote } from './import-note.ts';
import type { Diagram, GlobalTask, Mention, Model } from './model.ts';
import { normalizeXml } from './normalize-xml.ts';
import { readChoreography } from './read-choreography.ts';
import { indexShapes } from './read-lanes.ts';
import { readNamed } from './read-performers.ts';
import { type FileContext, isAutomatic, readPool, readProcess } from './read-process.ts';

/** The references whose loss could cost a task its role, and what they lead to. */
const ROLE_REFERENCES: ReadonlyMap<string | undefined, string> = new Map([
  ['bpmn:resourceRef', 'resource'],
  ['bpmn:processRef', 'process'],
  ['bpmn:flowNodeRef', 'node'],
  ['bpmn:participantRef', 'participant'],
  ['bpmn:initiatingParticipantRef', 'participant'],
  ['bpmn:messageFlowRef', 'message flow'],
]);

const moddle = new BpmnModdle();

/** Reads one BPMN 2.0 file. Throws a ModelError if it is not one. */
export async function readModel(file: string, text: string): Promise<Model> {
  const { xml, sources, notes: xmlNotes } = normalizeXml(file, text);
  const { rootElement: definitions, warnings } = await moddle.fromXML(xml);
  const roots = definitions.rootElements ?? [];
  const notes = [...xmlNotes, ...warnings.flatMap((warning) => describeWarning(file, warning))];

  const pools = new Map<BpmnElement, Mention>();
  for (const participant of roots.flatMap((root) => root.participants ?? [])) {
    const { at } = sources.get(participant.id) ?? {};
    const pool = { ...readPool(participant), element: participant.id, at };
    const process = participant.processRef?.$type === 'bpmn:Process' ? participant.processRef : undefined;
    if (process && !pools.has(process)) pools.set(process, pool);
    else if (isChoreography(participant.$parent)) continue;
    else if (!process || pools.get(process)?.key !== pool.key) {
      notes.push({
        code: 'idle-party',
        file,
        at,
        message: `The pool ${citeName(pool.name)} has no process of its own.`,
      });
    }
  }
  const messages = roots.flatMap((root) => root.messageFlows ?? []);
  const messaged = new Set(messages.flatMap((flow) => (isBlackBox(flow.sourceRef) ? [] : (flow.targetRef ?? []))));

  const diagrams = definitions.diagrams ?? [];
  alignLanes(diagrams);
  const context: FileContext = { file, sources, shapes: indexShapes(diagrams), pools, messaged, notes };
  const processes = [
    ...roots.filter((root) => root.$type === 'bpmn:Process').map((each) => readProcess(each, context)),
    ...roots.filter(isChoreography).flatMap((each) => readChoreography(each, context)),
  ];
  const globalTasks = roots
    .filter((root) => root.$instanceOf('bpmn:GlobalTask'))
    .map((task) => readGlobalTask(task, context));
  return { file, xml, processes, globalTasks, diagrams: listDiagrams(diagrams), notes };
}

function isChoreography(element: BpmnElement | undefined): boolean {
  return element?.$instanceOf('bpmn:Choreography') ?? false;
}

function isBlackBox(element: BpmnElement | undefined): boolean {
  return element?.$type === 'bpmn:Participant' && !element.processRef?.flowElements?.length;
}

function readGlobalTask(task: BpmnElement, { file, sources }: FileContext): GlobalTask {
  return {
    kind: isAutomatic(task) ? 'automatic' : 'task',
    file,
    id: task.id,
    sourceId: sources.get(task.id)?.id ?? task.id,
    name: cleanName(task.name),
    named: readNamed(task),
  };
}

function describeWarning(file: string, { error, element, property, message }: ParseWarning): ImportNote[] {
  if (error) {
    const tag = /<(?:\w+:)?(\w+)/.exec(message)?.[1] ?? 'element';
    return [{ code: 'unreadable', file, message: `A <${tag}> is where BPMN 2.0 allows none, and is not read.` }];
  }
  const missing = ROLE_REFERENCES.get(property);
  const owner = missing === 'resource' ? element?.$parent : element;
  if (!missing || !owner) return [];
  const name = citeName(cleanName(owner.name));
  return [{ code: 'unreadable', file, message: `${name} refers to a ${missing} that is not in the file.` }];
}

/** The diagrams that can be opened. A collapsed sub-process's own diagram is reached from the one that shows it. */
function listDiagrams(diagrams: readonly BpmnDiagram[]): Diagram[] {
  const byRoot = new Map(diagrams.map((diagram) => [diagram.plane?.bpmnElement, diagram]));
  return diagrams.flatMap((diagram) => {
    const root = diagram.plane?.bpmnElement;
    if (root && root.$type !== 'bpmn:Process' && root.$type !== 'bpmn:Collaboration') return [];
    const drawn = new Set(listDrawn(diagram));
    for (const element of drawn) {
      if (element.$instanceOf('bpmn:SubProcess')) for (const inner of listDrawn(byRoot.get(element))) drawn.add(inner);
    }
    if (drawn.size === 0) return [];
    const activities = [...drawn].filter((element) => element.$instanceOf('bpmn:Activity')).map(({ id }) => id);
    return [{ id: diagram.id, name: cleanName(diagram.name) || cleanName(root?.name), size: drawn.size, activities }];
  });
}

function listDrawn(diagram: BpmnDiagram | undefined): BpmnElement[] {
  return (diagram?.plane?.planeElement ?? []).flatMap((shape) => shape.bpmnElement ?? []);
}
