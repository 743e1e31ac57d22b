import type { RoleId } from '../../language/policy.ts';
import { nameRolePlace } from '../../net/build-net.ts';
import type { Snapshot } from './snapshot.ts';

function simplify(text: string): string {
  return text
    .normalize('NFC')
    .toLowerCase()
    .replaceAll('"', '')
    .replace(/[\s_]+/g, ' ')
    .trim();
}

/** The roles that have the words in their name or scope, a node or holder of that name; exact names first. */
export function findRoles({ net, actors }: Snapshot, query: string): RoleId[] {
  const { policy } = net;
  const wanted = simplify(query);
  if (!wanted) return [];
  const words = wanted.split(' ');
  // A member of a family has that family's name, and then its conjunction set in brackets.
  const isNamed = ({ name }: { name: string }): boolean => `${wanted}(`.startsWith(`${simplify(name)}(`);
  const found = [
    ...policy.roles.filter(({ name }) => simplify(name) === wanted).map(({ id }) => id),
    ...policy.roles.filter(({ path }) => words.every((word) => simplify(path).includes(word))).map(({ id }) => id),
    ...(query.includes('_') ? [...net.places, ...net.families].filter(isNamed).map(({ role }) => role) : []),
    ...policy.roles
      .filter(({ id }) => actors.get(nameRolePlace(policy, 'b', id))?.some((actor) => simplify(actor) === wanted))
      .map(({ id }) => id),
  ];
  return [...new Set(found)];
}
