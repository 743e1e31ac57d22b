import { nameKey } from '../language/name.ts';
import type { Mention, Process } from './model.ts';

/** A role in the making. It enters the outline only if a task, or the start of the process, uses it. */
export interface Part {
  readonly mention: Mention;
  readonly process: Process;
  used: boolean;
  multi: boolean;
}

/** The roles that one scope's processes name. */
export interface Cast {
  /** For a called process: the scope of its call activity, and what gives that activity its role. */
  readonly caller?: { readonly cast: Cast; readonly process: Process; readonly part: Part | undefined };
  /** Its own roles, in order of first mention. */
  readonly parts: Part[];
  readonly byKey: Map<string, Part>;
  /** Those it shares with an enclosing scope included. */
  readonly byName: Map<string, Part[]>;
}

export function openCast(processes: readonly Process[], caller?: Cast['caller']): Cast {
  const cast: Cast = { caller, parts: [], byKey: new Map(), byName: new Map() };
  // Lanes and pools come first, so that a note or a performer with the same name means them.
  for (const process of processes) for (const party of process.parties) findPart(cast, process, party);
  return cast;
}

/**
 * The role that a mention means. A name that an enclosing scope has too means that scope's role, as it does in a
 * policy. Within one scope, two lanes or pools are two roles even if their names are the same.
 */
export function findPart(cast: Cast, process: Process, mention: Mention, near?: Part): Part {
  const name = nameKey(mention.name);
  const namesakes = cast.byName.get(name) ?? [];
  const known = mention.key === undefined ? choose(namesakes, process, near) : cast.byKey.get(mention.key);
  if (known) return known;
  const shared = namesakes.length === 0 ? findEnclosing(cast, name) : undefined;
  const part = shared ?? { mention, process, used: false, multi: mention.multi ?? false };
  if (!shared) cast.parts.push(part);
  if (mention.key !== undefined) cast.byKey.set(mention.key, part);
  namesakes.push(part);
  cast.byName.set(name, namesakes);
  return part;
}

function findEnclosing({ caller }: Cast, name: string): Part | undefined {
  if (!caller) return undefined;
  return choose(caller.cast.byName.get(name) ?? [], caller.process, caller.part) ?? findEnclosing(caller.cast, name);
}

function choose(namesakes: readonly Part[], process: Process, near: Part | undefined): Part | undefined {
  return namesakes.find((part) => part === near) ?? namesakes.find((part) => part.process === process) ?? namesakes[0];
}
