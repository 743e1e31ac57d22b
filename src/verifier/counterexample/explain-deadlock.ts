import { writeExpression } from '../../language/expression.ts';
import { labelRole, listClauses, type Policy, type RoleId } from '../../language/policy.ts';
import { type Actor, type CaseState, listHolders } from '../../lifecycle/case-state.ts';
import { labelParty, type NameActor } from '../../lifecycle/describe-operation.ts';
import { joinNames, joinRoles } from '../describe-verdict.ts';
import { has, only, type RoleSet, toList, toSet } from '../role-set.ts';
import type { Rules } from '../rules.ts';
import type { Wait, Waits } from './find-waits.ts';

const MOST_CYCLES = 4;
const MOST_CLAUSES = 6;

/** A lost case, and who waits for whom in it. */
export interface Picture {
  readonly rules: Rules;
  readonly state: CaseState;
  readonly waits: Waits;
  readonly cycles: readonly (readonly RoleId[])[];
  readonly name: NameActor;
}

/** A sentence for each cycle of waits, what led to it, and the roles that are stuck behind it. */
export function explainDeadlock(picture: Picture): string[] {
  const { rules, waits, cycles } = picture;
  const { policy, required } = rules;
  const sentences = cycles.slice(0, MOST_CYCLES).flatMap((cycle) => {
    const shown = cycle.slice(0, MOST_CLAUSES);
    const clauses = shown.map((role) => explainRole(picture, role));
    if (cycle.length > shown.length) clauses.push(`and so on, through ${cycle.length - shown.length} more`);
    const own = shown.flatMap((role) => waits.get(role) ?? []);
    const optional = toList(own.reduce((all, { needs }) => all | needs, 0n) & ~required);
    const details = [
      ...optional.map((role) => `${explainRole(picture, role)}.`),
      ...own.flatMap((wait) => explainDetail(picture, wait)),
    ];
    return [`${clauses.join('; ')}.`, ...[...new Set(details)].slice(0, MOST_CLAUSES)];
  });
  const untold = cycles.slice(MOST_CYCLES).flat();
  if (untold.length > 0) sentences.push(`${joinRoles(policy, untold)} cannot be filled either, for reasons apart.`);
  const causes = cycles.flat();
  const behind = toList(toSet(waits.keys()) & required & ~toSet(causes));
  if (behind.length > 0) {
    const cause = causes.length === 1 ? joinRoles(policy, causes) : 'these';
    sentences.push(`Without ${cause}, ${joinRoles(policy, behind)} cannot be filled either.`);
  }
  return sentences;
}

function explainRole({ rules, state, waits }: Picture, role: RoleId): string {
  const own = waits.get(role) ?? [];
  const label = labelRole(rules.policy, role);
  if (own.length === 0 && listHolders(state, role).length > 0)
    return `${label} has too few holders, and no statement nominates more`;
  if (own.length === 0) return `${label} has been released, and no statement nominates a new one`;
  const phrases = [...new Set(own.slice(0, MOST_CLAUSES).map((wait) => describeWait(rules.policy, wait)))];
  const more = phrases.length > 3 ? ', among other ways that are closed' : '';
  return `${label} ${phrases.slice(0, 3).join(', or ')}${more}`;
}

function describeWait(policy: Policy, wait: Wait): string {
  const { statement, quorums, deciders, tested } = wait.rule;
  const label = (role: RoleId): string => labelRole(policy, role);
  switch (wait.cause) {
    case 'endorser': {
      const { text, count, roles } = simplify(policy, wait);
      if (roles.length > 1) return `waits for the ${count === 1 ? 'vote' : 'votes'} of ${text}`;
      return roles.some((role) => has(quorums, role)) ? `waits for a quorum of ${text}` : `waits for ${text}'s vote`;
    }
    case 'requester':
      if (statement.requester === statement.role) return 'has no holder to nominate another';
      return `waits to be nominated by ${label(statement.requester)}`;
    case 'holder':
      return `waits for someone who holds ${simplify(policy, wait).text}`;
    case 'actor': {
      const clauses = listClauses(statement).map(({ negated, expression }) => {
        const roles = writeExpression(expression, label);
        return `${negated ? 'does not hold' : 'holds'} ${roles.length > 100 ? 'the roles that it names' : roles}`;
      });
      return `needs one actor who ${clauses.slice(0, 3).join(' and ')}, and no such actor can be found`;
    }
    case 'timing':
      return `needs ${joinRoles(policy, toList(deciders | tested))}, who can never all play their parts in one nomination`;
  }
}

/** A wait in its simplest form: "M6 or M7", "A and B", "2 of A, B and C". `count` is the fewest that would do. */
function simplify(policy: Policy, { needs, isMet }: Wait): { text: string; count: number; roles: RoleId[] } {
  const all = toList(needs);
  if (all.length > 8) return { text: `enough of ${joinRoles(policy, all)}`, count: 2, roles: all };
  const subsets = [0n];
  for (const role of all) subsets.push(...subsets.map((set) => set | only(role)));
  const least: RoleSet[] = [];
  for (const set of subsets) if (least.every((smaller) => smaller & ~set) && isMet(set)) least.push(set);
  const sets = least.map(toList);
  const roles = sets.length > 0 ? toList(toSet(sets.flat())) : all;
  const count = Math.min(roles.length, ...sets.map(({ length }) => length));
  const ofThatSize = subsets.filter((set) => !(set & ~toSet(roles)) && toList(set).length === count).length;
  const isEven = sets.length === ofThatSize && sets.every(({ length }) => length === count);
  if (count === roles.length) return { text: joinRoles(policy, roles), count, roles };
  if (isEven)
    return {
      text: count === 1 ? joinRoles(policy, roles, 'or') : `${count} of ${joinRoles(policy, roles)}`,
      count,
      roles,
    };
  const text =
    sets.length > 3 ? `enough of ${joinRoles(policy, roles)}` : sets.map((set) => joinRoles(policy, set)).join(', or ');
  return { text, count: 2, roles };
}

function explainDetail({ rules, state, name }: Picture, { cause, rule, needs, binding }: Wait): string[] {
  const { policy } = rules;
  const role = labelRole(policy, rule.role);
  if (binding?.request) {
    const { accepted, rejected } = binding.request;
    const actor = name(binding.actor);
    const votes = Object.entries({ accepted, rejected })
      .filter(([, parties]) => parties.length > 0)
      .map(([deed, parties]) => {
        const voters = joinNames(parties.map((party) => labelParty(policy, party, actor)));
        return `${voters} ${parties.length > 1 ? 'have' : 'has'} ${deed}`;
      });
    if (votes.length > 0) return [`On ${actor}'s nomination for ${role}, ${votes.join(' and ')}, and a vote is final.`];
    const blocks = rule.isSingle && rules.nominations(rule.role).length > 1;
    return blocks ? [`While ${actor}'s nomination for ${role} is pending, no other can be made.`] : [];
  }
  const short = toList(needs & rule.quorums).map((each) => {
    const { length } = listHolders(state, each);
    return `${labelRole(policy, each)} has ${length} holder${length === 1 ? '' : 's'}, and takes ${rules.seats(each)} to be filled.`;
  });
  if (cause !== 'actor') return short;
  const held = new Map<Actor, RoleId[]>();
  for (const each of toList(rule.tested)) {
    for (const actor of listHolders(state, each)) held.set(actor, [...(held.get(actor) ?? []), each]);
  }
  const facts = [...held].map(([actor, roles]) => `${name(actor)} holds ${joinRoles(policy, roles)}`);
  return facts.length > 0 ? [`As it is, ${joinNames(facts)}.`] : [];
}
