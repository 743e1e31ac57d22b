import { nameKey } from '../language/name.ts';
import type { Activity, Mention, Process } from './model.ts';

/** A role before it has its name in the policy. It enters the outline only if it is `used`. */
export interface DraftRole {
  readonly mention: Mention;
  readonly process: Process;
  used: boolean;
  multi: boolean;
}

/** The roles that one scope's processes name. */
export interface RoleTable {
  /** For a called process: its call activity, with that one's scope, process and role. */
  readonly caller?: {
    readonly activity: Activity;
    readonly table: RoleTable;
    readonly process: Process;
    readonly role: DraftRole | undefined;
  };
  /** Its own roles, in order of first mention. */
  readonly roles: DraftRole[];
  readonly byKey: Map<string, DraftRole>;
  /** Those it shares with an enclosing scope included. */
  readonly byName: Map<string, DraftRole[]>;
}

export function createRoleTable(processes: readonly Process[], caller?: RoleTable['caller']): RoleTable {
  const table: RoleTable = { caller, roles: [], byKey: new Map(), byName: new Map() };
  // Lanes and pools come first, so that a note or a performer with the same name means them.
  for (const process of processes) {
    for (const party of process.parties) {
      const role = findRole(table, process, party);
      if (party.source !== 'participant') continue;
      // One who only receives messages still takes part.
      role.used = true;
      role.multi ||= party.multi ?? false;
    }
  }
  return table;
}

/**
 * The role that a mention means. A name that an enclosing scope has too means that scope's role, as it does in a
 * policy. Within one scope, two lanes or pools are two roles even if their names are the same.
 */
export function findRole(table: RoleTable, process: Process, mention: Mention, near?: DraftRole): DraftRole {
  const { caller } = table;
  // A choreography's participant and the case's initiator are one role in every scope.
  if (caller && (mention.source === 'participant' || mention.source === 'initiator')) {
    const outer = caller.activity.associations?.get(mention.element ?? '');
    return findRole(caller.table, caller.process, outer ?? mention);
  }
  const meant = mention.source === 'initiator' ? (process.starter ?? mention) : mention;
  const name = nameKey(meant.name);
  const namesakes = table.byName.get(name) ?? [];
  const known = meant.key === undefined ? choose(namesakes, process, near) : table.byKey.get(meant.key);
  if (known) return known;
  const shared = namesakes.length === 0 ? findEnclosing(table, name) : undefined;
  const role = shared ?? { mention: meant, process, used: false, multi: meant.multi ?? false };
  if (!shared) table.roles.push(role);
  if (meant.key !== undefined) table.byKey.set(meant.key, role);
  namesakes.push(role);
  table.byName.set(name, namesakes);
  return role;
}

function findEnclosing({ caller }: RoleTable, name: string): DraftRole | undefined {
  if (!caller) return undefined;
  return choose(caller.table.byName.get(name) ?? [], caller.process, caller.role) ?? findEnclosing(caller.table, name);
}

function choose(namesakes: readonly DraftRole[], process: Process, near?: DraftRole): DraftRole | undefined {
  return namesakes.find((role) => role === near) ?? namesakes.find((role) => role.process === process) ?? namesakes[0];
}
