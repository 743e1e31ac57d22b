import { listParties } from '../language/expression.ts';
import {
  getStatement,
  labelRole,
  type Party,
  type Policy,
  type RoleId,
  SELF,
  type Statement,
  type Verb,
} from '../language/policy.ts';
import { admits, applyOperation } from './apply-operation.ts';
import { type Actor, type Binding, type CaseState, holds, listActors } from './case-state.ts';
import { describeConstraint } from './describe-offers.ts';
import type { NameActor } from './describe-operation.ts';
import { describeRefusal } from './describe-refusal.ts';
import { listOffers, NEWCOMER } from './list-offers.ts';
import type { Operation } from './operation.ts';
import { NAMES_NOMINEE } from './operation.ts';

export interface RefusedAction {
  /** "Nominate", or "Vote on carl". */
  readonly action: string;
  readonly reason: string;
}

const ACTIONS: Record<Verb, string> = { nominate: 'Nominate', release: 'Release', replace: 'Replace' };

/** Each thing that the account may not do about this role now, with the lifecycle's reason. */
export function listRefusedActions(
  policy: Policy,
  state: CaseState,
  by: Actor,
  role: RoleId,
  name: NameActor,
): RefusedAction[] {
  const offers = listOffers(policy, state, by).filter((offer) => offer.role === role);
  const bindings = state.bindings.filter((binding) => binding.role === role);
  const nameAny: NameActor = (actor) => (actor === NEWCOMER ? 'the person concerned' : name(actor));
  const statementsOf = (verb: Verb): Statement[] =>
    policy.statements.filter((each) => each.verb === verb && each.role === role);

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

  function explainRequest(verb: Verb): string {
    const statements = statementsOf(verb);
    const parties = statements.map(({ requester }) => requester);
    const own = statements.find(({ requester }) => requester !== SELF && holds(state, requester, by));
    if (!NAMES_NOMINEE[verb]) {
      if (bindings.length === 0 && parties.length > 0) return 'Nobody holds this role.';
      const holders = bindings.filter(({ state }) => state !== 'nominated');
      return explain(
        verb,
        parties,
        (holders.find(({ actor }) => actor === by) ?? holders[0] ?? bindings[0])?.actor ?? NEWCOMER,
      );
    }
    if (!own) return explain(verb, parties, parties.includes(SELF) ? by : NEWCOMER);
    const admitted = [NEWCOMER, ...listActors(state)].find((actor) => admits(own, state, actor));
    if (admitted) return explain(verb, [own.requester], admitted);
    return `${describeConstraint(policy, own)} Nobody qualifies now.`;
  }

  function explainAnswers({ actor, request }: Binding): RefusedAction[] {
    if (!request) return [];
    const { endorsement, requester } = getStatement(policy, request.statement);
    const isOffered = (kind: 'vote' | 'withdraw'): boolean =>
      offers.some((each) => each.kind === kind && each.actor === actor);
    const refused: RefusedAction[] = [];
    if (!isOffered('vote')) {
      refused.push({ action: `Vote on ${name(actor)}`, reason: explain('accept', listParties(endorsement), actor) });
    }
    // Only the requester's side would look for a way to withdraw.
    if (!isOffered('withdraw') && (requester === SELF ? by === actor : holds(state, requester, by))) {
      refused.push({
        action: `Withdraw the request about ${name(actor)}`,
        reason: explain('withdraw', [requester], actor),
      });
    }
    return refused;
  }

  // Most roles cannot be replaced, and nobody needs telling.
  const verbs: Verb[] =
    statementsOf('replace').length > 0 ? ['nominate', 'release', 'replace'] : ['nominate', 'release'];
  return [
    ...verbs
      .filter((verb) => !offers.some(({ kind }) => kind === verb))
      .map((verb) => ({ action: ACTIONS[verb], reason: explainRequest(verb) })),
    ...bindings.flatMap(explainAnswers),
  ];
}
