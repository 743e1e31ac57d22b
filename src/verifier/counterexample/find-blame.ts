import { findStatement, type RoleId } from '../../language/policy.ts';
import { isRequest, type Operation } from '../../lifecycle/operation.ts';
import { isPresent } from '../holdings.ts';
import { listTested } from '../rules.ts';
import type { Picture } from './explain-deadlock.ts';

/** The indexes of the statements that wait in a knot, and of those that led there. `fatal` ends where all is lost. */
export function findBlame(picture: Picture, fatal: readonly Operation[], rivals: readonly RoleId[]): number[] {
  const { rules, holdings, waits, knots } = picture;
  const knotted = knots.flat();
  const causes = knotted.flatMap((role) => waits.get(role) ?? []);
  // Where no actor fits a constraint, the fault is shared by the statements that gave out its roles, or restrict them.
  const casting = causes
    .flatMap(({ cause, statement }) => (cause === 'actor' ? listTested(statement) : []))
    .flatMap((role) => rules.of(role).nominations)
    .filter(({ role, constraint }) => constraint || isPresent(holdings, role));
  const competing = knots.length > 0 ? [] : rivals.flatMap((role) => rules.of(role).nominations);

  const last = fatal.at(-1);
  const requests = fatal.filter(isRequest);
  const decisive = requests.findLast(({ role, actor }) => role === last?.role && actor === last.actor);
  const used = requests
    .filter((request) => request === decisive || (request.op === 'release' && knotted.includes(request.role)))
    .flatMap(({ op, as, role }) => findStatement(rules.policy, op === 'release' ? op : 'nominate', as, role) ?? []);

  const statements = [...causes.map(({ statement }) => statement), ...casting, ...competing, ...used];
  return [...new Set(statements.map(({ index }) => index))].sort((a, b) => a - b);
}
