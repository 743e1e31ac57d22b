import type { BpmnElement } from 'bpmn-moddle';
import { citeName, cleanName } from './clean-name.ts';
import { encodeId } from './encode-id.ts';
import type { Activity, Mention, Process } from './model.ts';
import { orderNodes } from './order-nodes.ts';
import { type FileContext, readPool } from './read-process.ts';

/** A choreography as a process, followed by each of its sub-choreographies as one. */
export function readChoreography(choreography: BpmnElement, context: FileContext): Process[] {
  const { file, sources, notes } = context;
  const processes: Process[] = [];
  const takingPart = new Set<string | undefined>();

  function readParticipant(participant: BpmnElement): Mention {
    const { name, key, multi } = readPool(participant);
    // Some modellers repeat a participant for each task, so one name is one participant.
    const identity = key ? { name, key } : { name: 'Unnamed participant', key: `\n\n${file}\n${participant.id}` };
    return { ...identity, source: 'participant', multi, element: participant.id, at: sources.get(participant.id)?.at };
  }

  function readContainer(container: BpmnElement): Process {
    const nodes =
      container.$type === 'bpmn:GlobalChoreographyTask'
        ? [container]
        : orderNodes(container).filter((node) => node.$instanceOf('bpmn:ChoreographyActivity'));
    const activities = nodes.flatMap(readActivities);
    const parties = [...new Set(nodes.flatMap(listParticipants))].map(readParticipant);
    for (const { key } of parties) takingPart.add(key);
    const process: Process = {
      kind: 'process',
      notation: container === choreography ? 'choreography' : 'sub-choreography',
      file,
      id: container.id,
      sourceId: sources.get(container.id)?.id ?? container.id,
      name: cleanName(container.name),
      activities,
      parties,
      starter: activities[0]?.body?.starter ?? activities[0]?.implied,
      startRank: 0,
    };
    processes.unshift(process);
    return process;
  }

  function readActivities(node: BpmnElement): Activity[] {
    const source = sources.get(node.id) ?? {};
    const initiator = findInitiator(node);
    const activity: Activity = {
      id: node.id,
      sourceId: source.id ?? node.id,
      at: source.at,
      name: cleanName(node.name),
      kind: 'call',
      implied: initiator && readParticipant(initiator),
      multi: false,
    };
    if (node.$type === 'bpmn:SubChoreography') return [{ ...activity, body: readContainer(node) }];
    if (node.$type === 'bpmn:CallChoreography') {
      return [{ ...activity, called: source.calledChoreographyRef?.trim(), associations: readAssociations(node) }];
    }
    const flows = listFlows(node);
    const request = flows.find((flow) => flow.sourceRef === initiator);
    const name = activity.name || cleanName(request?.messageRef?.name) || cleanName(request?.name);
    const task: Activity = { ...activity, kind: 'task', name };
    // A task's one message is its request, even where a modeller has left it pointing the wrong way.
    const other = listParticipants(node).find((each) => each !== initiator);
    if (!initiator || !other || new Set(flows.map((flow) => flow.sourceRef)).size < 2) return [task];
    const reply = { id: `${node.id}.reply`, name: `${name || 'Unnamed task'} (reply)` };
    return [task, { ...task, ...reply, implied: readParticipant(other) }];
  }

  /** The inner participant may be in another file, where bpmn-moddle cannot follow the reference. */
  function readAssociations({ participantAssociations = [] }: BpmnElement): Map<string, Mention> {
    return new Map(
      participantAssociations.flatMap(({ id, outerParticipantRef }) => {
        const inner = sources.get(id)?.innerParticipantRef;
        return inner && outerParticipantRef ? [[encodeId(inner), readParticipant(outerParticipantRef)] as const] : [];
      }),
    );
  }

  const { activities, name, id } = readContainer(choreography);
  if (activities.length === 0) {
    const message = `The choreography ${citeName(name)} has no tasks.`;
    notes.push({ code: 'empty', file, at: sources.get(id)?.at, message });
  }
  for (const participant of choreography.participants ?? []) {
    const { name, key, at } = readParticipant(participant);
    if (takingPart.has(key) || context.pools.has(participant.processRef ?? participant)) continue;
    notes.push({ code: 'idle-party', file, at, message: `The participant ${citeName(name)} takes part in no task.` });
  }
  return processes;
}

function listFlows(task: BpmnElement): readonly BpmnElement[] {
  return task.messageFlowRef ?? task.messageFlows ?? [];
}

/** The one that the activity names, or else the sender of its only message. */
function findInitiator(activity: BpmnElement): BpmnElement | undefined {
  const [only, another] = listFlows(activity);
  return [activity.initiatingParticipantRef, another ? undefined : only?.sourceRef].find(isParticipant);
}

/** Its initiator comes first. */
function listParticipants(activity: BpmnElement): BpmnElement[] {
  const listed = activity.participantRef ?? activity.participants ?? [];
  const ends = listed.length < 2 ? listFlows(activity).flatMap((flow) => [flow.sourceRef, flow.targetRef]) : [];
  const associated = (activity.participantAssociations ?? []).map((each) => each.outerParticipantRef);
  return [findInitiator(activity), ...listed, ...ends, ...associated].filter(isParticipant);
}

function isParticipant(element: BpmnElement | undefined): element is BpmnElement {
  return element?.$type === 'bpmn:Participant';
}
