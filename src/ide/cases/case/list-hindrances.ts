import { listParties } from '../../../language/expression.ts';
import {
  getStatement,
  labelRole,
  type Party,
  type Policy,
  type RoleId,
  SELF,
  type Statement,
} from '../../../language/policy.ts';
import { admits, applyOperation } from '../../../lifecycle/apply-operation.ts';
import { type Actor, type Binding, type CaseState, holds } from '../../../lifecycle/case-state.ts';
import type { NameActor } from '../../../lifecycle/describe-operation.ts';
import { describeRefusal } from '../../../lifecycle/describe-refusal.ts';
import type { Operation } from '../../../lifecycle/operation.ts';
import { describeConstraint, listActors, listOffers, NEWCOMER } from './list-offers.ts';

interface Hindrance {
  readonly deed: string;
  readonly reason: string;
}

/** Why the account may not nominate to, release from or vote on this role, for each of those that it may not. */
export function listHindrances(
  policy: Policy,
  state: CaseState,
  by: Actor,
  role: RoleId,
  name: NameActor,
): Hindrance[] {
  const offers = listOffers(policy, state, by).filter((offer) => offer.role === role);
  const bindings = state.bindings.filter((binding) => binding.role === role);
  const nameAny: NameActor = (actor) => (actor === NEWCOMER ? 'the person concerned' : name(actor));

  function explain(op: Operation['op'], parties: readonly Party[], actor: Actor): string {
    const as = parties.find((party) => (party === SELF ? by === actor : holds(state, party, by)));
    if (as === undefined && parties.length > 0) {
      const who = parties.map((party) => (party === SELF ? `${nameAny(actor)} in person` : labelRole(policy, party)));
      return `That is for ${who.join(' or ')} to do, not for ${name(by)}.`;
    }
    const operation = { op, by, as: as ?? SELF, role, actor };
    const outcome = applyOperation(policy, state, operation);
    const refusal = as === undefined || outcome.allowed ? 'no-statement' : outcome.refusal;
    return describeRefusal(policy, state, operation, refusal, nameAny);
  }

  function explainRequest(verb: Statement['verb']): string {
    const statements = policy.statements.filter((each) => each.verb === verb && each.role === role);
    const parties = statements.map(({ requester }) => requester);
    const own = statements.find(({ requester }) => requester !== SELF && holds(state, requester, by));
    if (verb === 'release') {
      if (bindings.length === 0 && parties.length > 0) return 'Nobody holds this role.';
      return explain(verb, parties, (bindings.find(({ actor }) => actor === by) ?? bindings[0])?.actor ?? NEWCOMER);
    }
    if (!own) return explain(verb, parties, parties.includes(SELF) ? by : NEWCOMER);
    const admitted = [NEWCOMER, ...listActors(state)].find((actor) => admits(own, state, actor));
    if (admitted) return explain(verb, [own.requester], admitted);
    return `${describeConstraint(policy, own)} Nobody qualifies now.`;
  }

  function explainVote({ actor, request }: Binding): Hindrance[] {
    if (!request || offers.some((offer) => offer.kind === 'vote' && offer.actor === actor)) return [];
    const endorsers = listParties(getStatement(policy, request.statement).endorsement);
    return [{ deed: `Vote on ${name(actor)}`, reason: explain('accept', endorsers, actor) }];
  }

  const verbs = (['nominate', 'release'] as const).filter((verb) => !offers.some(({ kind }) => kind === verb));
  return [
    ...verbs.map((verb) => ({ deed: verb === 'nominate' ? 'Nominate' : 'Release', reason: explainRequest(verb) })),
    ...bindings.flatMap(explainVote),
  ];
}
