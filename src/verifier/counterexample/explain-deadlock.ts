import { listParties, writeExpression } from '../../language/expression.ts';
import { type Expression, labelRole, type Policy, type RoleId } from '../../language/policy.ts';
import type { Actor } from '../../lifecycle/case-state.ts';
import { labelParty, type NameActor } from '../../lifecycle/describe-operation.ts';
import { joinNames, joinRoles } from '../describe-verdict.ts';
import { type Holdings, holdersOf } from '../holdings.ts';
import { listNamed, listTested, type Rules } from '../rules.ts';
import type { Wait, Waits } from './find-waits.ts';

const MOST_KNOTS = 4;
const MOST_CLAUSES = 6;

export interface Picture {
  readonly rules: Rules;
  readonly holdings: Holdings;
  readonly waits: Waits;
  readonly knots: readonly (readonly RoleId[])[];
  readonly name: NameActor;
}

/** Who waits for whom: a sentence for each knot, what led to it, and the roles that are stuck behind it. */
export function explainDeadlock(picture: Picture): string[] {
  const { rules, waits, knots } = picture;
  const { policy } = rules;
  const told = knots.slice(0, MOST_KNOTS);
  const sentences = told.flatMap((knot) => {
    const shown = knot.slice(0, MOST_CLAUSES);
    const clauses = shown.map((role) => explainRole(picture, role));
    if (knot.length > shown.length) clauses.push(`and so on, through ${knot.length - shown.length} more`);
    const details = shown.flatMap((role) => waits.get(role) ?? []).flatMap((wait) => explainDetail(picture, wait));
    return [`${clauses.join('; ')}.`, ...new Set(details.slice(0, MOST_CLAUSES))];
  });
  const untold = knots.slice(MOST_KNOTS).flat();
  if (untold.length > 0) sentences.push(`${joinRoles(policy, untold)} cannot be filled either, for reasons apart.`);
  const knotted = new Set(knots.flat());
  const behind = [...waits.keys()].filter((role) => !knotted.has(role));
  if (behind.length > 0) {
    const cause = knotted.size === 1 ? joinRoles(policy, [...knotted]) : 'these';
    sentences.push(`Without ${cause}, ${joinRoles(policy, behind)} cannot be filled either.`);
  }
  return sentences;
}

function explainRole({ rules: { policy }, waits }: Picture, role: RoleId): string {
  const own = waits.get(role) ?? [];
  const label = labelRole(policy, role);
  if (own.length === 0) return `${label} has been released, and no statement nominates a new one`;
  const phrases = [...new Set(own.map((wait) => describeWait(policy, wait)))];
  const more = phrases.length > 3 ? ', among other ways that are closed' : '';
  return `${label} ${phrases.slice(0, 3).join(', or ')}${more}`;
}

function describeWait(policy: Policy, { cause, needs, statement }: Wait): string {
  const roles = write(policy, needs ?? statement.constraint?.expression);
  switch (cause) {
    case 'pending':
    case 'endorser':
      if (needs?.kind === 'party') return `waits for ${roles}'s vote`;
      return `waits for the ${needs?.kind === 'or' ? 'vote' : 'votes'} of ${roles}`;
    case 'requester':
      if (statement.requester === statement.role) return 'has no holder to nominate another';
      return `waits to be nominated by ${roles}`;
    case 'holder':
      return `waits for someone who holds ${roles}`;
    case 'actor':
      return `needs one actor who holds ${roles}, and no such actor can be found`;
    case 'timing':
      return `needs ${joinRoles(policy, [...new Set(listNamed(statement))])}, who can never all play their parts in one nomination`;
  }
}

function explainDetail({ rules, holdings, name }: Picture, { cause, statement, binding }: Wait): string[] {
  const { policy } = rules;
  if (binding?.request) {
    const { accepted, rejected } = binding.request;
    const actor = name(binding.actor);
    const votes = Object.entries({ accepted, rejected })
      .filter(([, parties]) => parties.length > 0)
      .map(([deed, parties]) => {
        const voters = joinNames(parties.map((party) => labelParty(policy, party, actor)));
        return `${voters} ${parties.length > 1 ? 'have' : 'has'} ${deed}`;
      });
    const role = labelRole(policy, statement.role);
    if (votes.length > 0) return [`On ${actor}'s nomination for ${role}, ${votes.join(' and ')}, and a vote is final.`];
    const blocks = !rules.of(statement.role).multi && rules.of(statement.role).nominations.length > 1;
    return blocks ? [`While ${actor}'s nomination for ${role} is pending, no other can be made.`] : [];
  }
  if (cause !== 'actor') return [];
  const held = new Map<Actor, RoleId[]>();
  for (const role of listTested(statement))
    for (const actor of holdersOf(holdings, role)) held.set(actor, [...(held.get(actor) ?? []), role]);
  const facts = [...held].map(([actor, roles]) => `${name(actor)} holds ${joinRoles(policy, roles)}`);
  return facts.length > 0 ? [`As it is, ${joinNames(facts)}.`] : [];
}

function write(policy: Policy, expression: Expression | undefined): string {
  if (!expression) return '';
  const flat = expression.kind !== 'party' && expression.operands.every(({ kind }) => kind === 'party');
  if (flat) return joinRoles(policy, listParties(expression), expression.kind === 'or' ? 'or' : 'and');
  const parties = listParties(expression);
  if (parties.length > 12) return `enough of ${joinRoles(policy, parties)}`;
  return writeExpression(expression, (role) => labelRole(policy, role));
}
