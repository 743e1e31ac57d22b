import type { Position } from '../language/diagnostic.ts';
import type { ImportNote } from './import-note.ts';

/** Several times what a policy can hold, as tasks with no role take no statement. It keeps a refusal quick. */
export const MAX_TASKS = 50_000;

/** A place where a model names a role. */
export interface Mention {
  /** On one line and visible, but perhaps long or used by another role too. */
  readonly name: string;
  readonly source: 'note' | 'performer' | 'lane' | 'group' | 'pool' | 'assignee';
  /** Lanes and pools are parties in their own right: two with different keys are two roles, whatever their names. */
  readonly key?: string;
  /** The lane or pool around a lane, which tells it from its namesakes. */
  readonly within?: string;
  readonly multi?: boolean;
  /** Where a lane or a pool is in its file. */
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
  readonly named: Mention | undefined;
  /** From what is around it. */
  readonly placed: Mention | undefined;
  /** Used only where nothing else, not even a call activity, gives a role. */
  readonly lastResort: Mention | undefined;
  readonly multi: boolean;
  /** The id that a call activity names, as written. */
  readonly called: string | undefined;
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
  readonly named: Mention | undefined;
}

export interface Process extends Callable {
  readonly kind: 'process';
  /** In the order that a case meets them, sub-processes included. */
  readonly activities: readonly Activity[];
  /** Its named pool and lanes. */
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
