import { refuseExtensions } from '../language/list-extensions.ts';
import { getRole, type Policy, type Role, type RoleId, SELF, type Statement, spellParty } from '../language/policy.ts';
import type { Net, Place, PlaceKind, Transition, TransitionKind } from './net.ts';

const KINDS = {
  nominate: { request: 'nm', pending: 'n', open: 'disj', endorsed: 'eex', settle: 'en' },
  release: { request: 'rl', pending: 'r', open: 'rdisj', endorsed: 'reex', settle: 'er' },
} as const;

/** The name of a place that all of a role's statements share. */
export function nameRolePlace(policy: Policy, kind: 'u' | 'b' | 'idle', role: RoleId): string {
  return `${kind}_${getRole(policy, role).path}`;
}

/** The paper's Algorithm 1, with alternatives, binding constraints and releases: see docs/net.md. */
export function buildNet(policy: Policy): Net {
  refuseExtensions(policy, 'The net');
  const about = policy.roles.map((): Statement[] => []);
  for (const statement of policy.statements) about[statement.role - 1]?.push(statement);
  const parts = policy.roles.map((role) => buildRole(policy, role, about[role.id - 1] ?? []));
  return { policy, places: parts.flatMap((part) => part.places), families: parts.flatMap((part) => part.families) };
}

function buildRole(policy: Policy, { id: role, path }: Role, statements: readonly Statement[]): Omit<Net, 'policy'> {
  const places: Place[] = [];
  const families: Transition[] = [];
  const share = (kind: 'u' | 'b' | 'idle'): string => {
    const name = nameRolePlace(policy, kind, role);
    places.push({ name, kind, role });
    return name;
  };
  const unbound = share('u');
  const bound = share('b');
  const releases = statements.filter((each) => each.verb === 'release');
  const idle = releases.some((each) => each.endorsement) ? [share('idle')] : [];

  for (const { index: statement, verb, requester, constraint, endorsement } of statements) {
    const alternatives = verb === 'release' ? releases.length : statements.length - releases.length;
    const subject = alternatives > 1 ? `${path}/${spellParty(policy, requester)}` : path;
    const place = (kind: PlaceKind): string => {
      const name = `${kind}_${subject}`;
      places.push({ name, kind, role, statement });
      return name;
    };
    const add = (kind: TransitionKind, consumes: string[], produces: string[], more?: Partial<Transition>): void => {
      families.push({ name: `${kind}_${subject}`, kind, role, statement, consumes, produces, reads: [], ...more });
    };
    if (verb === 'replace') throw new Error('The net cannot handle replacement.');
    const kinds = KINDS[verb];
    const request = (consumes: string[], produces: string[], own: string[]): void => {
      const needed = requester === SELF ? own : [nameRolePlace(policy, 'b', requester), ...own];
      const reads = [...new Set(needed)].filter((name) => !consumes.includes(name));
      // `not in` is about which actor a token is, which the net does not know.
      add(kinds.request, consumes, produces, {
        reads,
        ...(constraint?.negated === false && { choice: constraint.expression }),
      });
    };

    if (verb === 'release' && !endorsement) {
      request([bound], [unbound], idle);
      continue;
    }
    const pending = place(kinds.pending);
    const open = endorsement ? [place(kinds.open)] : [];
    const endorsed = endorsement ? [place(kinds.endorsed)] : [];
    if (verb === 'nominate') request([unbound], [pending, ...open], []);
    else request(idle, [pending, ...open], [bound]);
    if (endorsement) add(kinds.endorsed, open, endorsed, { choice: endorsement });
    if (verb === 'nominate') add(kinds.settle, [pending, ...endorsed], [bound]);
    else add(kinds.settle, [pending, ...endorsed, bound], [unbound, ...idle]);
  }
  return { places, families };
}
