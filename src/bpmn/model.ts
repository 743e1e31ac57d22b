import type { Position } from '../language/diagnostic.ts';
import type { ImportNote } from './import-note.ts';

/** Several times what a policy can hold, as tasks with no role take no statement. It keeps a refusal quick. */
export const MAX_TASKS = 50_000;

/** One naming of a role in a model. */
export interface Mention {
  /** On one line and visible, but perhaps long or used by another role too. */
  readonly name: string;
  readonly source: 'note' | 'performer' | 'lane' | 'group' | 'pool' | 'assignee' | 'initiator' | 'participant';
  /** Lanes and pools are parties in their own right: two with different keys are two roles, whatever their names. */
  readonly key?: string;
  /** The lane or pool around a lane, which tells it from its namesakes. */
  readonly within?: string;
  readonly multi?: boolean;
  /** The id in `Model.xml` of a lane, a pool or a participant. */
  readonly element?: string;
  /** Where that is in its file. */
  readonly at?: Position;
}

/** A task or a call activity, with what its sub-processes, lanes and pool say of it. */
export interface Activity {
  /** Its id in `Model.xml`. */
  readonly id: string;
  /** Its id in the user's file. */
  readonly sourceId: string;
  readonly at: Position | undefined;
  readonly name: string;
  readonly kind: 'task' | 'automatic' | 'call';
  /** From its own note or performer. */
  readonly named?: Mention;
  /** From what is around it, or from an engine's assignment. */
  readonly implied?: Mention;
  /** The rest of the list of performers or groups that its role is the first of. */
  readonly sharers?: readonly Mention[];
  /** Used only where nothing else, not even a call activity, gives a role. */
  readonly lastResort?: Mention;
  readonly multi: boolean;
  /** The id that a call activity names, as written. */
  readonly called?: string;
  /** A sub-choreography's own tasks, which it is taken to call. */
  readonly body?: Process;
  /** For a call choreography: who stands for each participant of the called one, by that participant's id. */
  readonly associations?: ReadonlyMap<string, Mention>;
}

/** What a call activity can call: a process or a global task. */
export interface Callable {
  readonly file: string;
  readonly id: string;
  readonly sourceId: string;
  readonly name: string;
}

export interface GlobalTask extends Callable {
  readonly kind: 'task' | 'automatic';
  /** Its role note, or else its performers. */
  readonly named: readonly Mention[];
}

export interface Process extends Callable {
  readonly kind: 'process';
  readonly notation: 'process' | 'choreography' | 'sub-choreography';
  /** In the order that a case meets them, sub-processes included. */
  readonly activities: readonly Activity[];
  /** Its named pool and lanes, or the participants of its activities. */
  readonly parties: readonly Mention[];
  /** The role that its start event names, or whose lane it is in. */
  readonly starter: Mention | undefined;
  /** The lower, the likelier that a case begins here and not in another pool. */
  readonly startRank: number;
}

export interface Diagram {
  /** Its id in `Model.xml`. */
  readonly id: string;
  readonly name: string;
  /** How many shapes and edges opening it draws. */
  readonly size: number;
  /** The ids of the activities on it, or on the diagrams of its collapsed sub-processes. */
  readonly activities: readonly string[];
}

/** One BPMN file, read. */
export interface Model {
  readonly file: string;
  /** The file as regular BPMN with no extensions, for drawing. */
  readonly xml: string;
  readonly processes: readonly Process[];
  readonly globalTasks: readonly GlobalTask[];
  readonly diagrams: readonly Diagram[];
  readonly notes: readonly ImportNote[];
}

export function hasChoreography({ processes }: Model): boolean {
  return processes.some(({ notation }) => notation !== 'process');
}
