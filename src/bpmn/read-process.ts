import type { BpmnElement } from 'bpmn-moddle';
import { joinWords } from '../language/join-words.ts';
import { nameKey } from '../language/name.ts';
import { citeName, cleanName } from './clean-name.ts';
import type { ImportNote } from './import-note.ts';
import type { Activity, Mention, Process } from './model.ts';
import type { Source } from './normalize-xml.ts';
import { orderNodes } from './order-nodes.ts';
import { findLanes, flattenLanes, type Lane, readLanes, type Shapes } from './read-lanes.ts';
import { readAssignee, readNames, readNote, readPerformers } from './read-performers.ts';

const AUTOMATIC = /(Service|Script|BusinessRule)Task$/;

/** What reading a process needs to know of the rest of its file. */
export interface FileContext {
  readonly file: string;
  readonly sources: ReadonlyMap<string, Source>;
  readonly shapes: Shapes;
  readonly pools: ReadonlyMap<BpmnElement, Mention>;
  /** The events, activities and pools that receive a message from an activity or event. */
  readonly messaged: ReadonlySet<BpmnElement>;
  readonly notes: ImportNote[];
}

/** What the sub-processes around a node pass down to it. */
interface Surroundings {
  /** Innermost container first. */
  readonly laneTrees: readonly (readonly Lane[])[];
  readonly lanes: readonly Lane[];
  readonly named: Mention | undefined;
  readonly multi: boolean;
}

export function isAutomatic(task: BpmnElement): boolean {
  return AUTOMATIC.test(task.$type);
}

/** A pool's role. One with no name takes its process's. With none there either, it has no key. */
export function readPool(participant: BpmnElement): Mention {
  const name = cleanName(participant.name) || cleanName(participant.processRef?.name);
  // bpmn.io marks a pool as multi-instance with no maximum at all, which bpmn-moddle gives the default of 1.
  const count = participant.participantMultiplicity;
  const multi = count !== undefined && (count.maximum !== 1 || !Object.hasOwn(count, 'maximum'));
  return name ? { name, source: 'pool', key: nameKey(name), multi } : { name: 'Unnamed pool', source: 'pool', multi };
}

export function readProcess(process: BpmnElement, context: FileContext): Process {
  const { file, sources, shapes, notes } = context;
  const anyPool = context.pools.get(process);
  const pool = anyPool?.key === undefined ? undefined : anyPool;
  const unnamedPool = anyPool && { ...anyPool, key: `\n\n${file}\n${process.id}` };
  const activities: Activity[] = [];
  const parties: Mention[] = pool ? [pool] : [];
  let starter: Mention | undefined;

  function visit(container: BpmnElement, around: Surroundings): void {
    const ownLanes = readLanes(
      container.laneSets ?? [],
      innermostNamed(around.lanes) ?? pool,
      pool?.key ?? '',
      sources,
    );
    for (const lane of flattenLanes(ownLanes)) if (lane.named) parties.push(lane.mention);
    const laneTrees = [ownLanes, ...around.laneTrees];
    for (const node of orderNodes(container)) {
      const lanes = [...laneTrees.flatMap((tree) => findLanes(tree, node, shapes)), ...around.lanes];
      const multi = around.multi || node.loopCharacteristics?.$type === 'bpmn:MultiInstanceLoopCharacteristics';
      const here = { ...around, laneTrees, lanes, multi };
      if (node.$instanceOf('bpmn:SubProcess')) {
        const before = activities.length;
        visit(node, { ...here, named: readNote(node) ?? readPerformers(node)[0] ?? around.named });
        if (activities.length === before) {
          notes.push({ code: 'empty', file, at: sources.get(node.id)?.at, message: describeEmpty(node) });
        }
      } else if (node.$instanceOf('bpmn:Task') || node.$type === 'bpmn:CallActivity') {
        activities.push(readActivity(node, here));
      } else if (node.$type === 'bpmn:StartEvent' && container === process) {
        starter ??= readNote(node) ?? innermostNamed(lanes);
      }
    }
  }

  function readActivity(node: BpmnElement, around: Surroundings): Activity {
    const source = sources.get(node.id) ?? {};
    const name = cleanName(node.name);
    const kind = node.$type === 'bpmn:CallActivity' ? 'call' : isAutomatic(node) ? 'automatic' : 'task';
    const performers = readPerformers(node);
    const groups = readNames(source.candidateGroups).map((group): Mention => ({ name: group, source: 'group' }));
    const named = readNote(node) ?? performers[0];
    const placed = around.named ?? innermostNamed(around.lanes) ?? groups[0] ?? pool;
    const [first, ...others] = named ? performers : groups;
    if (kind === 'task' && first && first === (named ?? placed) && others.length > 0) {
      const rest = others.map((other) => citeName(other.name));
      const message = `A task has one role, so ${citeName(name)} goes to ${citeName(first.name)} and not to ${joinWords(rest, 'or')}.`;
      notes.push({ code: 'other-performer', file, at: source.at, message });
    }
    const assignee = readAssignee(source.assignee) ?? readAssignee(source.candidateUsers);
    const unnamedLane = around.lanes[0]?.mention;
    return {
      id: node.id,
      sourceId: source.id ?? node.id,
      at: source.at,
      name,
      kind,
      named,
      placed,
      lastResort:
        assignee ?? (unnamedLane && { ...unnamedLane, key: `${file}\n${process.id}${unnamedLane.key}` }) ?? unnamedPool,
      // Sending or receiving many messages takes one actor.
      multi: around.multi && !/(Send|Receive)Task$/.test(node.$type),
      called: source.processId?.trim() || node.calledElement?.trim() || undefined,
    };
  }

  visit(process, { laneTrees: [], lanes: [], named: undefined, multi: false });
  return {
    kind: 'process',
    file,
    id: process.id,
    sourceId: sources.get(process.id)?.id ?? process.id,
    name: cleanName(process.name) || (pool?.name ?? ''),
    activities,
    parties,
    starter,
    startRank: rankStart(process, context.messaged),
  };
}

function innermostNamed(lanes: readonly Lane[]): Mention | undefined {
  return lanes.find((lane) => lane.named)?.mention;
}

function describeEmpty(subProcess: BpmnElement): string {
  return `The sub-process ${citeName(cleanName(subProcess.name))} has no tasks in this file.`;
}

/** A process that starts by itself comes before one that waits for a message, and that before one whose sender is drawn. */
function rankStart(process: BpmnElement, messaged: ReadonlySet<BpmnElement>): number {
  const nodes = orderNodes(process);
  const starts = nodes.filter((node) => node.$type === 'bpmn:StartEvent');
  if (starts.length === 0) return nodes[0] && messaged.has(nodes[0]) ? 3 : 2;
  const free = starts.filter((start) => !messaged.has(start));
  if (free.length === 0) return 3;
  const waits = (start: BpmnElement): boolean =>
    start.eventDefinitions?.some((definition) => /Message|Signal/.test(definition.$type)) ?? false;
  return free.every(waits) ? 1 : 0;
}
