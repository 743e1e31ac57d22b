import { listParties, satisfies } from '../../language/expression.ts';
import { type Expression, getStatement, type Party, type RoleId, SELF, type Statement } from '../../language/policy.ts';
import type { Actor, Binding } from '../../lifecycle/case-state.ts';
import type { Operation } from '../../lifecycle/operation.ts';
import { advance, bindingsOf, CREATOR, type Holdings, holdersOf, isPresent } from '../holdings.ts';
import { listTested, type Rules } from '../rules.ts';
import { canCarry, canEndorse, canVeto } from '../saturate.ts';

/** A real case being played forward. The lifecycle has allowed each of its operations. */
export class Rehearsal {
  readonly rules: Rules;
  readonly operations: Operation[] = [];
  holdings: Holdings;
  /** The highest number that an actor has as its name. */
  #newest: number;

  constructor(rules: Rules, start: Holdings) {
    this.rules = rules;
    this.holdings = start;
    this.#newest = start.flat().reduce((most, { actor }) => Math.max(most, Number(actor) || 0), 0);
  }

  readonly has = (party: Party): boolean => isPresent(this.holdings, party);

  /** An actor who is new to the case. */
  get stranger(): Actor {
    return String(this.#newest + 1);
  }

  find(role: RoleId, actor: Actor): Binding | undefined {
    return bindingsOf(this.holdings, role).find((binding) => binding.actor === actor);
  }

  holds(role: RoleId, actor: Actor): boolean {
    return (this.find(role, actor)?.state ?? 'nominated') !== 'nominated';
  }

  /** Those who might be nominated under a statement, the most promising first. */
  listNominees(statement: Statement): Actor[] {
    const { constraint, role } = statement;
    if (constraint?.negated === false)
      return [...new Set(listTested(statement).flatMap((tested) => holdersOf(this.holdings, tested)))];
    // Gathering the sought roles in one actor is what most often satisfies an `in` later.
    return this.rules.of(role).sought ? [this.#findGatherer(), this.stranger] : [this.stranger];
  }

  /** The actor with the most roles that some `in` asks for. */
  #findGatherer(): Actor {
    const counts = new Map<Actor, number>();
    let gatherer = CREATOR;
    for (const role of this.rules.roles) {
      if (!this.rules.of(role).sought) continue;
      for (const { actor } of bindingsOf(this.holdings, role)) {
        const count = (counts.get(actor) ?? 0) + 1;
        if (count > (counts.get(gatherer) ?? 0)) gatherer = actor;
        counts.set(actor, count);
      }
    }
    return gatherer;
  }

  /** Does the operation if it is allowed, by whoever holds `as`. */
  act(op: Operation['op'], as: Party, role: RoleId, actor: Actor): boolean {
    const by = as === SELF ? actor : holdersOf(this.holdings, as)[0];
    if (by === undefined) return false;
    const operation = { op, by, as, role, actor };
    const next = advance(this.rules, this.holdings, operation);
    if (!next) return false;
    this.holdings = next;
    this.operations.push(operation);
    if (actor === this.stranger) this.#newest++;
    return true;
  }

  /** Has those of `voters` who are there vote alike, until their part of the endorsement is settled. */
  vote(op: 'accept' | 'reject', voters: Expression, role: RoleId, actor: Actor): void {
    for (const party of listParties(voters)) {
      const request = this.find(role, actor)?.request;
      if (!request) return;
      const { accepted, rejected } = request;
      if (satisfies(voters, (it) => accepted.includes(it)) || !satisfies(voters, (it) => !rejected.includes(it)))
        return;
      this.act(op, party, role, actor);
    }
  }

  /** Keeps what `play` did only if it returns true. */
  tentatively(play: () => boolean): boolean {
    const { holdings } = this;
    const { length } = this.operations;
    if (play()) return true;
    this.holdings = holdings;
    this.operations.length = length;
    return false;
  }

  /** Fills a role in the plainest way, if those who are there can. It releases nobody and looks no step ahead. */
  fill(role: RoleId): boolean {
    const { multi, nominations } = this.rules.of(role);
    for (const { actor, request } of bindingsOf(this.holdings, role)) {
      const endorsement = request && getStatement(this.rules.policy, request.statement).endorsement;
      if (!endorsement) continue;
      const accept = (): boolean => {
        this.vote('accept', endorsement, role, actor);
        return this.has(role);
      };
      if (canEndorse(endorsement, request, this.has) && this.tentatively(accept)) return true;
      if (multi) continue;
      if (!canVeto(endorsement, request, this.has)) return false;
      return this.tentatively(() => {
        this.vote('reject', endorsement, role, actor);
        return this.fill(role);
      });
    }
    return nominations.some(
      (statement) =>
        canCarry(statement, this.has) &&
        this.listNominees(statement).some((actor) =>
          this.tentatively(() => {
            if (!this.act('nominate', statement.requester, role, actor)) return false;
            if (statement.endorsement) this.vote('accept', statement.endorsement, role, actor);
            return this.has(role);
          }),
        ),
    );
  }
}
