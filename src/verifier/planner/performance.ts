import type { RoleId } from '../../language/policy.ts';
import type { Actor } from '../../lifecycle/case-state.ts';
import type { Focus, Part } from '../focus/focus.ts';
import { isCallable } from '../focus/is-callable.ts';
import type { Move } from '../focus/profile.ts';
import { listTested } from '../rules.ts';
import { mightAdmit } from '../saturate.ts';
import type { Rehearsal } from './rehearsal.ts';

/** Moves of a `counted` walk, from the real state that its focus starts in. */
export interface Script {
  readonly focus: Focus;
  readonly moves: readonly Move[];
}

/** Why a script cannot go on: it waits for one of `roles`, or it guessed wrongly who holds them. All are outside it. */
export interface Hitch {
  readonly waiting: boolean;
  readonly roles: readonly RoleId[];
}

/** A script being acted out in a real case, beside whatever else happens there. */
export class Performance {
  /** Why the last `play` stopped short, if it did. */
  hitch: Hitch | undefined;
  readonly #script: Script;
  readonly #rehearsal: Rehearsal;
  #cast: readonly Part[];
  #done = 0;

  constructor(script: Script, rehearsal: Rehearsal) {
    this.#script = script;
    this.#rehearsal = rehearsal;
    this.#cast = script.focus.cast;
  }

  get finished(): boolean {
    return this.#done === this.#script.moves.length;
  }

  /** Plays as many moves as the case allows now. */
  play(): void {
    for (this.hitch = undefined; !this.finished; this.#done++) {
      this.hitch = this.#playMove(this.#script.moves[this.#done] as Move);
      if (this.hitch) return;
    }
  }

  #playMove(move: Move): Hitch | undefined {
    const rehearsal = this.#rehearsal;
    const { focus } = this.#script;
    const { statement, from, party, bloc } = move;
    const isAbsent = (role: RoleId): boolean => !focus.roles.has(role) && !rehearsal.has(role);
    if (!isCallable(move, rehearsal.has, 'counted'))
      return { waiting: true, roles: (bloc?.members ?? [party]).filter(isAbsent) };

    const inCircle = this.#cast.filter(({ profile }) => profile.circle === from.circle);
    const candidates = from.blank
      ? [...rehearsal.listNominees(statement), rehearsal.stranger].filter((it) => inCircle.every((p) => p.actor !== it))
      : inCircle.filter(({ profile }) => profile === from).map(({ actor }) => actor);
    const actor = candidates.find((each) => rehearsal.tentatively(() => this.#act(move, each)));
    if (actor !== undefined) {
      const profile = focus.after(move);
      const others = this.#cast.filter((part) => part.actor !== actor || part.profile !== from);
      this.#cast = profile.blank ? others : [...others, { actor, profile }];
      return undefined;
    }

    const tested = listTested(statement).filter((role) => !focus.roles.has(role));
    if (!mightAdmit(statement, rehearsal.has) && tested.some(isAbsent))
      return { waiting: true, roles: tested.filter(isAbsent) };
    const atOdds = tested.filter(
      (role) => rehearsal.holds(role, candidates[0] ?? '') === statement.constraint?.negated,
    );
    return { waiting: false, roles: atOdds.length > 0 ? atOdds : tested };
  }

  #act({ op, party, bloc, statement: { role }, result }: Move, actor: Actor): boolean {
    const rehearsal = this.#rehearsal;
    if (op === 'accept' || op === 'reject') rehearsal.vote(op, bloc?.voters ?? { kind: 'party', party }, role, actor);
    else if (!rehearsal.act(op, party, role, actor)) return false;
    return (rehearsal.find(role, actor)?.state ?? 'unbound') === result.state;
  }
}
