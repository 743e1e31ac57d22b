import type { BpmnElement } from 'bpmn-moddle';
import { joinWords } from '../language/join-words.ts';
import { nameKey } from '../language/name.ts';
import { citeName, cleanName } from './clean-name.ts';
import type { ImportNote } from './import-note.ts';
import type { Activity, Mention, Process } from './model.ts';
import type { Source } from './normalize-xml.ts';
import { orderNodes } from './order-nodes.ts';
import { findLanes, flattenLanes, keyLane, type Lane, readLanes, type Shapes } from './read-lanes.ts';
import { readAssignee, readNamed, readNames, readNote } from './read-performers.ts';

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
  readonly named: readonly Mention[];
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
  const assignees = new Map<Activity, Mention>();
  const initiators = (process.flowElements ?? []).flatMap(
    ({ id }) => readAssignee(sources.get(id)?.initiator)?.name ?? [],
  );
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
        const named = readNamed(node);
        visit(node, { ...here, named: named.length > 0 ? named : around.named });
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
    const performers = readNamed(node);
    const groups = readNames(source.candidateGroups).map((group): Mention => ({ name: group, source: 'group' }));
    const assignee = readAssignee(source.assignee, initiators) ?? readAssignee(source.candidateUsers, initiators);
    const lane = innermostNamed(around.lanes);
    const sourcesOfRole = [
      around.named,
      lane ? [lane] : [],
      assignee?.source === 'initiator' ? [assignee] : [],
      groups,
    ];
    const implied = sourcesOfRole.find((list) => list.length > 0) ?? [];
    const unnamedLane = around.lanes[0]?.mention;
    const activity: Activity = {
      id: node.id,
      sourceId: source.id ?? node.id,
      at: source.at,
      name,
      kind,
      named: performers[0],
      implied: implied[0] ?? pool,
      sharers: (performers.length > 0 ? performers : implied).slice(1),
      lastResort:
        assignee ?? (unnamedLane && { ...unnamedLane, key: `${file}\n${process.id}${unnamedLane.key}` }) ?? unnamedPool,
      // Sending or receiving many messages takes one actor.
      multi: around.multi && !/(Send|Receive)Task$/.test(node.$type),
      called: source.processId?.trim() || node.calledElement?.trim() || undefined,
    };
    if (assignee && kind === 'task') assignees.set(activity, assignee);
    return activity;
  }

  visit(process, { laneTrees: [], lanes: [], named: [], multi: false });
  for (const [lane, message] of describeMixedLanes(assignees)) {
    notes.push({ code: 'other-performer', file, at: lane.at, message });
  }
  return {
    kind: 'process',
    notation: 'process',
    file,
    id: process.id,
    sourceId: sources.get(process.id)?.id ?? process.id,
    name: cleanName(process.name) || (pool?.name ?? ''),
    activities: splitPool(activities, assignees, pool),
    parties,
    starter: starter ?? (initiators[0] === undefined ? undefined : { name: initiators[0], source: 'initiator' }),
    startRank: rankStart(process, context.messaged),
  };
}

/** A pool is one role only while its tasks all have the same assignee, or none. Otherwise each assignee is a role in it. */
function splitPool(activities: Activity[], assignees: ReadonlyMap<Activity, Mention>, pool?: Mention): Activity[] {
  const isPooled = ({ kind, named, implied }: Activity): boolean => kind === 'task' && !named && implied === pool;
  const names = new Set(activities.filter(isPooled).map((task) => nameKey(assignees.get(task)?.name ?? '')));
  const hasInitiator = activities.some(({ implied }) => implied?.source === 'initiator');
  if (!pool || (names.size < 2 && !hasInitiator)) return activities;
  return activities.map((activity) => {
    const assignee = isPooled(activity) && assignees.get(activity);
    if (!assignee) return activity;
    const key = keyLane(pool.key ?? '', assignee.name);
    return { ...activity, implied: { ...assignee, key, within: pool.name, multi: pool.multi } };
  });
}

/** A lane is drawn to be one role, so it stays one even where an engine would tell its tasks' users apart. */
function describeMixedLanes(assignees: ReadonlyMap<Activity, Mention>): [lane: Mention, message: string][] {
  const names = new Map<Mention, Set<string>>();
  for (const [{ named, implied }, { name }] of assignees) {
    if (!named && implied?.source === 'lane') names.set(implied, (names.get(implied) ?? new Set()).add(citeName(name)));
  }
  return [...names]
    .filter(([, users]) => users.size > 1)
    .map(([lane, users]) => [
      lane,
      `The lane ${citeName(lane.name)} is one role, although its tasks are assigned to ${joinWords([...users], 'and', 12)}.`,
    ]);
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
